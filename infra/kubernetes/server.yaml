apiVersion: apps/v1
kind: Deployment
metadata:
  name: inbetween-server
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: inbetween-server
  template:
    metadata:
      labels:
        app.kubernetes.io/name: inbetween-server
    spec:
      automountServiceAccountToken: false
      # A service called "inbetween" would otherwise set INBETWEEN_PORT.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      volumes:
        - name: scratch
          emptyDir: {}
      containers:
        - name: server
          image: inbetween
          args: [serve]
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
          ports:
            - name: http
              containerPort: 4600
          startupProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet:
              path: /readyz
              port: http
            timeoutSeconds: 5
          livenessProbe:
            httpGet:
              path: /healthz
              port: http
            timeoutSeconds: 10
            failureThreshold: 6
          lifecycle:
            # Lets the ingress stop sending requests before the drain begins.
            preStop:
              exec:
                command: [sleep, "5"]
---
apiVersion: v1
kind: Service
metadata:
  name: inbetween
spec:
  selector:
    app.kubernetes.io/name: inbetween-server
  ports:
    - name: http
      port: 80
      targetPort: http
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: inbetween-server
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: inbetween-server
