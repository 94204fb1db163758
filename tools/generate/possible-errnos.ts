/** The errnos that the model's calls can give on some board, and what each takes. The search may find more. */
import type { BoardView } from '../../machines/driver/view.js';
import type { Errno } from '../../uapi/errno.js';
import { IOCTLS } from '../../uapi/ioctls/index.js';

type Row = readonly [calls: RegExp, errno: Errno, needs: string];

const PAD_WRITES = /SUBDEV_S_(FMT|SELECTION|CROP|FRAME_INTERVAL|ROUTING)/;

const ROWS: readonly Row[] = [
  [/^open/, 'ENOENT', 'a node that is not there'],
  [/^close/, 'EBADF', 'a handle that is not open'],
  [/^(VIDIOC|MEDIA_IOC)_/, 'ENOTTY', 'a node that does not implement it'],
  [/ENUM_(ENTITIES|LINKS)|SETUP_LINK/, 'EINVAL', 'an entity or a link that is not there'],
  [/SETUP_LINK/, 'EBUSY', 'a link that can change, in a pipeline that starts'],
  [
    /SUBDEV_([GS]_(FMT|SELECTION|CROP|FRAME_INTERVAL)|ENUM_(MBUS|FRAME))/,
    'EINVAL',
    'a sub-device that implements it',
  ],
  [/SUBDEV_S_ROUTING/, 'EINVAL', 'a sub-device with a routing table'],
  [/SUBDEV_[GS]_ROUTING/, 'E2BIG', 'a sub-device node'],
  [PAD_WRITES, 'EPERM', 'a read-only sub-device node'],
  [/SUBDEV_S_(STD|DV_TIMINGS)/, 'EPERM', 'a read-only sub-device node'],
  [/SUBDEV_S_ROUTING/, 'EPERM', 'a read-only node on a sub-device with a routing table'],
  [PAD_WRITES, 'EBUSY', 'a driver that refuses the change while it streams'],
  [/_CTRLS?$|QUERYCTRL|QUERYMENU/, 'EINVAL', 'a sub-device with controls'],
  [/[GS]_CTRL|EXT_CTRLS/, 'EACCES', 'a sub-device with controls'],
  [/_S_CTRL|(S|TRY)_EXT_CTRLS/, 'ERANGE', 'a menu control'],
  [/_S_CTRL|S_EXT_CTRLS/, 'EBUSY', 'a control that can be set'],
  [/G_EXT_CTRLS/, 'ENOSPC', 'a string or array control'],
  [/(S|TRY)_EXT_CTRLS/, 'EFAULT', 'an array control'],
  [/_SUBSCRIBE_EVENT/, 'EINVAL', 'a sub-device that sends events'],
  [/DQEVENT/, 'ENOENT', 'a sub-device that sends events'],
  [/VIDIOC_([GS]_FMT|TRY_FMT|REQBUFS|QUERYBUF|QBUF|DQBUF|STREAMO)/, 'EINVAL', 'a video node'],
  [
    /ENUM_FMT|ENUM_FRAMESIZES|_BUFS|PREPARE_BUF|EXPBUF|(ENUM|S_)(IN|OUT)PUT/,
    'EINVAL',
    'a video node that implements it',
  ],
  [/VIDIOC_(S_FMT|REQBUFS|QBUF|DQBUF|STREAMO|S_PRIORITY)/, 'EBUSY', 'a video node with a link to it'],
  [/_BUFS|PREPARE_BUF|EXPBUF|S_(IN|OUT)PUT/, 'EBUSY', 'a video node that implements it'],
  [/CREATE_BUFS/, 'ENOBUFS', 'a video node that implements it'],
  [/_QBUF/, 'EBADR', 'a video node with a link to it'],
  [/_QBUF|PREPARE_BUF/, 'EFAULT', 'a video node that takes user pointers'],
  [/DQBUF/, 'EAGAIN', 'a pipeline that starts'],
  [/STREAMON/, 'EPIPE', 'a link whose two ends can be made to differ'],
  [/STREAMON/, 'ENOLINK', 'a pad that must be connected, with a link that can be disabled'],
  [/STREAMON|enable_streams/, 'EIO', 'a sub-device that a start reaches, so that it can be made to fail'],
  [/able_streams/, 'EINVAL', 'a sub-device in a chain to a video node'],
  [/able_streams/, 'EOPNOTSUPP', 'a sub-device with a sink pad'],
  [/able_streams/, 'EALREADY', 'a sub-device that can start'],
  [/enable_streams/, 'ENOLINK', 'a driver that passes the start upstream, over a link that can be disabled'],
];

const CALLS = ['open', 'close', ...Object.keys(IOCTLS), 'subdev.enable_streams', 'subdev.disable_streams'];

/** For each call, what each of its errnos takes. */
export function possibleErrnos(view: BoardView): Map<string, Record<string, string>> {
  return new Map(
    (view.board.media ? CALLS : []).map((call) => [
      call,
      Object.fromEntries(
        ROWS.filter(([calls]) => calls.test(call)).map(([, errno, needs]) => [errno, needs]),
      ),
    ]),
  );
}
