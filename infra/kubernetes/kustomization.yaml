# Postgres and Redis are yours to provide, in the secret "inbetween". See docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - server.yaml
  - worker.yaml
  - ingress.yaml
images:
  - name: inbetween
    newName: registry.example.com/inbetween
    newTag: 0.1.0
configMapGenerator:
  - name: inbetween
    literals:
      - INBETWEEN_PUBLIC_URL=https://anim.example.com
      - INBETWEEN_TRUSTED_PROXIES=uniquelocal
      - INBETWEEN_RENDER_WORKERS=0
      - XDG_CACHE_HOME=/tmp/cache
