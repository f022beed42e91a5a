# A Dask cluster, whose workers each start a Lode server of their own. Dask runs any code that it is sent, so no
# port is published: the service `client` is the way in. LODE_WORK_DIR names a folder that user 10001 can write to.
x-dask: &dask
  build: {context: .., target: dask}
  image: lode-dask
  init: true
  environment:
    DASK_SCHEDULER_ADDRESS: tcp://scheduler:8786
  volumes: ["${LODE_WORK_DIR:?name a folder for input and results}:/shared"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  scheduler:
    <<: *dask
    command: [dask, scheduler, --no-dashboard]
    restart: unless-stopped
  worker:
    <<: *dask
    depends_on: [scheduler]
    restart: unless-stopped
    deploy: {replicas: 2}
  client:
    <<: *dask
    profiles: [client]
    entrypoint: [lode-distributed]
    command: [--help]
    working_dir: /shared
