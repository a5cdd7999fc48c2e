# Set your controller to pass WebSockets and 256 MB bodies, and to keep query strings out of its log.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: inbetween
spec:
  tls:
    - hosts: [anim.example.com]
      secretName: inbetween-tls
  rules:
    - host: anim.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: inbetween
                port:
                  name: http
