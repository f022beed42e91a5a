# One server. It needs the secret `lode`, whose key `tokens` is a file of tokens.
apiVersion: v1
kind: Service
metadata:
  name: lode
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: lode}
  ports:
    - {name: grpc, port: 50051, appProtocol: grpc}
    - {name: http, port: 8080}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: lode
spec:
  serviceName: lode
  # Servers share nothing, so a second would have other datasets and jobs.
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: lode}
  template:
    metadata:
      labels: {app.kubernetes.io/name: lode}
    spec:
      automountServiceAccountToken: false
      # They would add variables that start with LODE_.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 15
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: lode
          image: lode
          imagePullPolicy: IfNotPresent
          env:
            - {name: LODE_TOKEN_FILE, value: /run/secrets/lode/tokens}
            - {name: LODE_LOG_FORMAT, value: json}
            # The service's names and the pod's. In another namespace, change lode.default.
            - name: LODE_HTTP_ALLOW_HOST
              value: lode,lode.default,lode.*.svc,lode.*.svc.cluster.local,lode-0.lode,lode-0.lode.*.svc.cluster.local
            - name: LODE_THREADS
              valueFrom:
                resourceFieldRef: {resource: limits.cpu}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: http, containerPort: 8080}
          startupProbe:
            grpc: {port: 50051, service: liveness}
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            grpc: {port: 50051}
            timeoutSeconds: 5
          livenessProbe:
            grpc: {port: 50051, service: liveness}
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            requests: {cpu: "2", memory: 8Gi}
            limits: {cpu: "4", memory: 8Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: temporary, mountPath: /tmp}
            - {name: tokens, mountPath: /run/secrets/lode, readOnly: true}
      volumes:
        - {name: temporary, emptyDir: {}}
        - name: tokens
          secret: {secretName: lode, defaultMode: 0440}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 50Gi}
