// The peer, in the browser: three.js alone plays the model, draws it and reads each frame back. Its
// camera, lights and kind of material are the stage's, so that both fill the same pixels alike.
import * as three from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

const base = `/${location.hash.slice(1)}`;
const socket = new WebSocket(`ws://${location.host}${base}`);
const model = new GLTFLoader().loadAsync(`${base}/assets/model`);
const renderer = new three.WebGLRenderer({ antialias: true });
const scene = new three.Scene();
const sun = new three.DirectionalLight();
sun.position.set(-1, 1, 1);
scene.add(sun, new three.HemisphereLight());
scene.background = new three.Color(0x292b33);
model.then((gltf) => {
  scene.add(gltf.scene);
  gltf.scene.traverse((object) => {
    if (!object.isMesh) return;
    const { color, side } = object.material;
    object.material = new three.MeshPhongMaterial({ color, side });
  });
});

socket.onmessage = async ({ data }) => {
  const { width, height, fps, frameCount, animation, eye, fov } = JSON.parse(data);
  const { animations } = await model;
  const camera = new three.PerspectiveCamera(fov, width / height);
  camera.position.fromArray(eye);
  const mixer = new three.AnimationMixer(scene);
  mixer.clipAction(animations.find(({ name }) => name.replace(".", "_") === animation)).play();
  renderer.setSize(width, height);
  const gl = renderer.getContext();
  const pixels = new Uint8Array(width * height * 4);

  const start = performance.now();
  for (let frame = 0; frame < frameCount; frame++) {
    mixer.setTime(frame / fps);
    renderer.render(scene, camera);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  }
  const ms = performance.now() - start;
  const background = pixels[0];
  const covered = pixels.filter((red, at) => at % 4 === 0 && red !== background).length;
  socket.send(JSON.stringify({ ms, covered }));
};
