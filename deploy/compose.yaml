# One server, with its dashboard. LODE_TOKEN_FILE names a file of tokens that user 10001 can read.
services:
  lode:
    build: ..
    image: lode
    restart: unless-stopped
    environment:
      LODE_TOKEN_FILE: /run/secrets/tokens
      LODE_HTTP_ALLOW_HOST: lode
    secrets: [tokens]
    # Set up TLS before you open these to other machines.
    ports: ["127.0.0.1:50051:50051", "127.0.0.1:8080:8080"]
    volumes: ["data:/data"]
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

secrets:
  tokens:
    file: ${LODE_TOKEN_FILE:?name a file of tokens}

volumes:
  data:
