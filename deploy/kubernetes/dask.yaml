# A Dask cluster, whose workers each start a Lode server of their own.
apiVersion: v1
kind: Service
metadata:
  name: lode-scheduler
spec:
  selector: {app.kubernetes.io/name: lode-dask, app.kubernetes.io/component: scheduler}
  ports:
    - {name: dask, port: 8786}
---
# Dask runs any code that it is sent, so only pods with this label may reach it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: lode-dask
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: lode-dask}
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: lode-dask}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: lode-scheduler
spec:
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: lode-dask, app.kubernetes.io/component: scheduler}
  template:
    metadata:
      labels: {app.kubernetes.io/name: lode-dask, app.kubernetes.io/component: scheduler}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: scheduler
          image: lode-dask
          imagePullPolicy: IfNotPresent
          args: [dask, scheduler, --no-dashboard]
          ports:
            - {name: dask, containerPort: 8786}
          readinessProbe:
            tcpSocket: {port: dask}
          resources:
            requests: {cpu: 500m, memory: 2Gi}
            limits: {cpu: "1", memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: temporary, mountPath: /tmp}
      volumes:
        - {name: temporary, emptyDir: {}}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: lode-worker
spec:
  replicas: 8
  selector:
    matchLabels: {app.kubernetes.io/name: lode-dask, app.kubernetes.io/component: worker}
  template:
    metadata:
      labels: {app.kubernetes.io/name: lode-dask, app.kubernetes.io/component: worker}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: lode-dask
          imagePullPolicy: IfNotPresent
          # Dask and the server share the pod's memory.
          args: [dask, worker, --nthreads, "1", --no-dashboard, --memory-limit, 2GiB]
          env:
            - {name: DASK_SCHEDULER_ADDRESS, value: "tcp://lode-scheduler:8786"}
            - {name: LODE_MEMORY, value: 5GiB}
            - name: LODE_THREADS
              valueFrom:
                resourceFieldRef: {resource: limits.cpu}
          resources:
            requests: {cpu: "4", memory: 8Gi}
            limits: {cpu: "4", memory: 8Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: temporary, mountPath: /tmp}
      volumes:
        - {name: temporary, emptyDir: {}}
