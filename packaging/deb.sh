#!/usr/bin/env bash
# Usage: deb.sh PROGRAM_FOLDER VERSION ARCHITECTURE OUTPUT_FOLDER
set -euo pipefail
cd "$(dirname "$0")/.."
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

mkdir -p "$stage"/{DEBIAN,usr/bin,usr/lib}
cp -r "$1" "$stage/usr/lib/corridor"
ln -s ../lib/corridor/corridor "$stage/usr/bin/corridor"
install -D packaging/debian/corridor.service "$stage/lib/systemd/system/corridor.service"
install -D packaging/debian/appsettings.json "$stage/etc/corridor/appsettings.json"
install -D LICENSE "$stage/usr/share/doc/corridor/copyright"
install -D packaging/README.md "$stage/usr/share/doc/corridor/README.md"
echo /etc/corridor/appsettings.json >"$stage/DEBIAN/conffiles"
sed -e "s/@VERSION@/$2/; s/@ARCHITECTURE@/$3/; s/@SIZE@/$(du -sk "$stage" | cut -f1)/" \
  -e "s|corridor@example.org|${CORRIDOR_EMAIL:-&}|" packaging/debian/control >"$stage/DEBIAN/control"
find "$stage" -type d -exec chmod 755 {} + -o -type f -exec chmod 644 {} +
chmod 755 "$stage/usr/lib/corridor/corridor"
install packaging/debian/{postinst,prerm} "$stage/DEBIAN/"
dpkg-deb --root-owner-group -Zgzip --build "$stage" "$4" >/dev/null
