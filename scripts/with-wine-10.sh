#!/usr/bin/env bash
# Runs a command with Debian 13's Wine 10 as `wine`, since Wine 8 has no UI Automation:
#
#   scripts/with-wine-10.sh npm run test:windows
#
# It needs root and debootstrap. The first run builds a chroot of over 2 GB in $WINE_10_ROOT or .cache/wine-10.
set -euo pipefail
export AAM_PROJECT=$(cd "$(dirname "$0")/.." && pwd -P)
export WINE_10_ROOT=${WINE_10_ROOT:-$AAM_PROJECT/.cache/wine-10}

[ -e "$WINE_10_ROOT/usr/lib/wine/wine64" ] || debootstrap --variant=minbase --include=wine,wine64 trixie "$WINE_10_ROOT"
mkdir -p "$WINE_10_ROOT$AAM_PROJECT"

# Each program makes its mounts in a namespace of its own, so that none outlives it.
wrappers=$AAM_PROJECT/.cache/wine-10-bin
mkdir -p "$wrappers"
cat >"$wrappers/wine" <<'END'
#!/usr/bin/env -S unshare --mount sh -e
for folder in /proc /dev "$AAM_PROJECT"; do mount --rbind "$folder" "$WINE_10_ROOT$folder"; done
PATH=/usr/sbin:/usr/bin exec chroot "$WINE_10_ROOT" "${0##*/}" "$@"
END
chmod +x "$wrappers/wine"
ln -sf wine "$wrappers/wineserver"

PATH=$wrappers:$PATH exec "$@"
