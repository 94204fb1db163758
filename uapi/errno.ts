/** Linux error numbers with their strerror() texts. ENOIOCTLCMD and EPROBE_DEFER never reach user space. */
export const ERRNOS = {
  EPERM: [1, 'Operation not permitted'],
  ENOENT: [2, 'No such file or directory'],
  EINTR: [4, 'Interrupted system call'],
  EIO: [5, 'Input/output error'],
  ENXIO: [6, 'No such device or address'],
  E2BIG: [7, 'Argument list too long'],
  EBADF: [9, 'Bad file descriptor'],
  EAGAIN: [11, 'Resource temporarily unavailable'],
  ENOMEM: [12, 'Cannot allocate memory'],
  EACCES: [13, 'Permission denied'],
  EFAULT: [14, 'Bad address'],
  EBUSY: [16, 'Device or resource busy'],
  EEXIST: [17, 'File exists'],
  ENODEV: [19, 'No such device'],
  EINVAL: [22, 'Invalid argument'],
  ENOTTY: [25, 'Inappropriate ioctl for device'],
  ENOSPC: [28, 'No space left on device'],
  EMLINK: [31, 'Too many links'],
  EPIPE: [32, 'Broken pipe'],
  ERANGE: [34, 'Numerical result out of range'],
  EDEADLK: [35, 'Resource deadlock avoided'],
  ENOLCK: [37, 'No locks available'],
  EBADR: [53, 'Invalid request descriptor'],
  ENODATA: [61, 'No data available'],
  ENOLINK: [67, 'Link has been severed'],
  ENOTUNIQ: [76, 'Name not unique on network'],
  EOPNOTSUPP: [95, 'Operation not supported'],
  ENOBUFS: [105, 'No buffer space available'],
  ETIMEDOUT: [110, 'Connection timed out'],
  EALREADY: [114, 'Operation already in progress'],
  EREMOTEIO: [121, 'Remote I/O error'],
  ENOIOCTLCMD: [515, 'No such operation'],
  EPROBE_DEFER: [517, 'Driver requests probe retry'],
} as const;

export type Errno = keyof typeof ERRNOS;

/** A kernel error is a value. The reason names the entity, pad, stream and values at fault. */
export interface KernelError {
  readonly errno: Errno;
  readonly reason: string;
}

export function refuse(errno: Errno, reason: string): KernelError {
  return { errno, reason };
}

export function isError(value: unknown): value is KernelError {
  return typeof value === 'object' && value !== null && (value as Partial<KernelError>).errno !== undefined;
}

/** "EPIPE (Broken pipe)" */
export function errnoText(errno: Errno): string {
  return `${errno} (${ERRNOS[errno][1]})`;
}
