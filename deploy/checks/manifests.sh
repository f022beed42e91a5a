#!/usr/bin/env bash
# Checks the compose files, the Kubernetes manifests and the systemd unit, and runs none of them.
# It needs docker-compose, npm, python3-yaml and systemd, and lode-server on the PATH.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

touch "$scratch/tokens"
for file in compose*.yaml; do
  LODE_TOKEN_FILE=$scratch/tokens LODE_WORK_DIR=$scratch docker-compose --file "$file" config --quiet
done

# As a constant of its type in the Kubernetes API, a manifest cannot have an unknown, missing or mistyped field.
npm install --prefix "$scratch" --no-audit --no-fund --silent kubernetes-types@1.30.0 typescript@5.9.3
/usr/bin/python3 - kubernetes/*.yaml >"$scratch/manifests.ts" <<'END'
import json, sys, yaml
for number, manifest in enumerate(manifest for path in sys.argv[1:] for manifest in yaml.safe_load_all(open(path))):
    group, _, version = manifest["apiVersion"].rpartition("/")
    module = f"kubernetes-types/{group.split('.')[0] or 'core'}/{version}"
    print(f"const m{number}: import('{module}').{manifest['kind']} = {json.dumps(manifest, indent=1)};")
END
(cd "$scratch" && node_modules/.bin/tsc --noEmit --strict manifests.ts)

# systemd looks for a program in its own folders, and only warns of a setting that it does not know.
sed "s|^ExecStart=lode-server|ExecStart=$(command -v lode-server)|" lode.service >"$scratch/lode.service"
systemd-analyze verify "$scratch/lode.service" 2>&1 | tee "$scratch/complaints"
[[ ! -s $scratch/complaints ]]
systemd-analyze security --offline=true --threshold=15 "$scratch/lode.service" | tail -n 1
echo "The manifests are sound."
