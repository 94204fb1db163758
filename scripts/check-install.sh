#!/usr/bin/env bash
# Installs the package into an empty folder and uses it as a user would.
# Usage: check-install.sh [SPEC]   SPEC is anything that npm installs, such as git+file://$PWD; by default, a tarball of this build.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

spec=${1:-$folder/$(npm pack "$root" --ignore-scripts --silent | tail -n 1)}
echo '{"type": "module", "private": true}' >package.json
npm install --no-audit --no-fund --silent "$spec" @types/node@20
export PATH=$folder/node_modules/.bin:$PATH XDG_CACHE_HOME=$folder/cache
examples=node_modules/v4l2sim/scenarios/examples

for example in "$examples"/*.yaml; do v4l2sim run "$example" >/dev/null; done
v4l2sim run "$examples/frame-end-race.yaml" --log race.log >/dev/null
v4l2sim replay race.log
v4l2sim timeline race.log --html race.html
v4l2sim exec --board vimc -- sh "$examples/vimc-set-up.sh" >/dev/null

cat >use.ts <<'TS'
import { loadBoard, LogReader, plugIn, timelinePage, why } from 'v4l2sim';

const board = plugIn('mux-serdes');
board.call({ call: 'open', fh: 1, in: { node: 'bridge' } });
const width: number | undefined = board.ioctl(1, 'VIDIOC_SUBDEV_G_FMT', { which: 1, pad: 2 }).out?.format.width;
// @ts-expect-error The structure has no such field.
export const mistyped = () => board.ioctl(1, 'VIDIOC_SUBDEV_G_FMT', { witch: 1 });
const [node] = why(await loadBoard('node_modules/v4l2sim/scenarios/examples/dumps/broken-pipe.txt')).nodes;
const { html } = timelinePage(new LogReader('race.log'));
if (width !== 640 || node?.errno !== 'EPIPE' || !html.includes('<script')) throw new Error('the library gave a wrong answer');
TS
node "$root/node_modules/typescript/bin/tsc" --strict --module nodenext --target es2022 --types node use.ts
node use.js
echo "installed from ${1:-the tarball}: the command, the examples, exec and the typed library work"
