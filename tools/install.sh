#!/usr/bin/env bash
# Installs what the checks and the tests need, and nothing that is already there.
set -euo pipefail
cd "$(dirname "$0")/.."

if command -v apt-get >/dev/null; then
  missing=()
  while read -r package; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done <tools/debian-packages.txt
  if ((${#missing[@]} > 0)); then
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  fi
else
  echo 'This is not Debian: install the equivalents of tools/debian-packages.txt yourself.' >&2
fi

[[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund

# The Action is tested on both. They stay out of node_modules/.bin, where they would replace the real node.
for major in 20 24; do
  prefix="node_modules/.cache/node$major"
  [[ -x $prefix/node_modules/node/bin/node ]] && continue
  mkdir -p "$prefix"
  echo '{"private":true,"allowScripts":{"node":true}}' >"$prefix/package.json"
  npm install --prefix "$prefix" --no-audit --no-fund --no-package-lock --loglevel=error "node@$major"
done
