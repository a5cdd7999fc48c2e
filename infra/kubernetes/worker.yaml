apiVersion: apps/v1
kind: Deployment
metadata:
  name: inbetween-worker
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: inbetween-worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: inbetween-worker
    spec:
      automountServiceAccountToken: false
      # A service called "inbetween" would otherwise set INBETWEEN_PORT.
      enableServiceLinks: false
      # The pod's own first process then reaps the browsers of cancelled renders.
      shareProcessNamespace: true
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      volumes:
        - name: scratch
          emptyDir: {}
      containers:
        - name: worker
          image: inbetween
          args: [worker]
          envFrom:
            - configMapRef:
                name: inbetween
            - secretRef:
                name: inbetween
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: scratch
              mountPath: /tmp
          resources:
            requests:
              cpu: "1"
              memory: 1Gi
            limits:
              memory: 4Gi
