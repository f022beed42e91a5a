# The default target is the server. The target `dask` adds Python, for a cluster.
# BASE is any image of Debian 12.
ARG BASE=debian:12-slim

FROM ${BASE} AS tools
COPY deploy/install-dependencies.sh /
RUN /install-dependencies.sh build package

FROM tools AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.cache/ccache \
    cmake -G Ninja -B build -DLODE_TESTS=OFF && cmake --build build --target package && \
    python3 -m pip wheel --no-index --no-deps --no-build-isolation ./client/python && \
    mkdir /packages && mv build/*.deb ./*.whl /packages

FROM ${BASE} AS runtime
RUN --mount=type=bind,from=build,source=/packages,target=/packages \
    apt-get update -qq && \
    DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends /packages/lode_*.deb && \
    apt-get clean && rm -rf /var/lib/apt/lists/* && \
    useradd --uid 10001 --user-group --home-dir /data --shell /usr/sbin/nologin lode && \
    install -d -o lode -g lode /data

FROM runtime AS dask
COPY --from=build /packages/*.whl /packages/
RUN apt-get update -qq && \
    DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
      python3-distributed python3-grpcio python3-pip python3-protobuf python3-tqdm && \
    python3 -m pip install --no-index --no-deps --break-system-packages /packages/*.whl && \
    apt-get clean && rm -rf /var/lib/apt/lists/*
USER 10001:10001
WORKDIR /tmp
CMD ["dask", "worker", "--nthreads", "1", "--no-dashboard"]

FROM runtime AS server
ENV LODE_DATA_DIR=/data/store LODE_BACKUP_DIR=/data/backups LODE_LISTEN=0.0.0.0:50051 LODE_HTTP=0.0.0.0:8080
USER 10001:10001
VOLUME /data
EXPOSE 50051 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["lode", "health"]
ENTRYPOINT ["lode-server"]
