/** The shell functions that scripts are made of. They run nothing but media-ctl, v4l2-ctl and the shell's built-ins. */
const FUNCTIONS = String.raw`
mc() { media-ctl -d "$media" "$@"; }

# on ENTITY ARGUMENT...: v4l2-ctl on the entity's device node. media-ctl exits with 0 if it finds none.
on() {
  device=$(mc -e "$1")
  case $device in /*) ;; *) printf 'no device node for "%s": %s\n' "$1" "$device"; return 1 ;; esac
  shift
  v4l2-ctl -d "$device" "$@"
}

# prints TEXT COMMAND...: whatever its status, the command must print the text
prints() {
  wanted=$1
  shift
  printed=$("$@" 2>&1)
  case $printed in *"$wanted"*) return 0 ;; esac
  printf '%s\n' "$*" "expected: $wanted" "got: $printed"
  return 1
}

# has_value ENTITY CONTROL VALUE
has_value() {
  printed=$(on "$1" -C "$2" 2>&1)
  case "$printed " in "$2: $3 "*) return 0 ;; esac
  printf '%s\n' "expected: $2: $3" "got: $printed"
  return 1
}

# has_format PAD CODE/WIDTHxHEIGHT
has_format() {
  printed=$(mc --get-v4l2 "$1" 2>&1)
  case $printed in *"fmt:$2"[!0-9]*) return 0 ;; esac
  printf '%s\n' "expected on $1: $2" "got: $printed"
  return 1
}

# has_size ENTITY OPTION WIDTH/HEIGHT
has_size() { prints ": $3$newline" on "$1" "$2"; }

# has_entity ENTITY PADS: also keeps its description for link_flags
has_entity() {
  description=$(mc -p -e "$1" 2>&1)
  case $description in *": $1 ($2 pad"*) return 0 ;; esac
  printf '%s\n' "expected \"$1\" with $2 pads" "got: $description"
  return 1
}

# link_flags PAD "SINK":PAD: the flags of a link out of the entity that was described last
link_flags() {
  printf '%s\n' "$description" | while read -r line; do
    case $line in
      pad[0-9]*) pad=@{line%%:*} ;;
      "-> $2 ["*) [ "$pad" != "pad$1" ] || printf '%s\n' "@{line##* }" ;;
    esac
  done
}

# has_link PAD "SINK":PAD TEXT: that link exists, and its flags hold the text
has_link() {
  case $(link_flags "$1" "$2") in "["*"$3"*) return 0 ;; esac
  printf '%s\n' "expected a link from pad $1 to $2 with flags [$3]" "got: $description"
  return 1
}

# is_enabled SOURCE PAD "SINK":PAD: prints 1 or 0
is_enabled() {
  description=$(mc -p -e "$1" 2>&1)
  case $(link_flags "$2" "$3") in *ENABLED*) echo 1 ;; "["*) echo 0 ;; *) echo missing ;; esac
}

# link_is SOURCE PAD "SINK":PAD 1|0
link_is() {
  found=$(is_enabled "$1" "$2" "$3")
  [ "$found" = "$4" ] || { printf '%s\n' "\"$1\":$2 -> $3 is [$found], not [$4]"; return 1; }
}

# link_obeys SOURCE PAD "SINK":PAD 1|0: a driver may refuse the change, but then the link must stay as it was
link_obeys() {
  outcome=$(is_enabled "$1" "$2" "$3")
  [ "$outcome" != missing ] || outcome=$4
  if mc -l "\"$1\":$2 -> $3 [$4]"; then outcome=$4; fi
  link_is "$1" "$2" "$3" "$outcome"
}

# needs_routing: skips the rest with a media-ctl from before streams
needs_routing() {
  case $(media-ctl --help 2>&1) in *--set-routes*) return 0 ;; esac
  echo 'this media-ctl cannot set routes'
  return 77
}

# default_routes TABLE: a media-ctl from before streams has to trust that the driver's own table is still there
default_routes() { ! needs_routing || mc -R "$1"; }

# needs_pixelformat ENTITY OPTION FOURCC: v4l2-ctl sets only formats that a node lists, and this node lists none
needs_pixelformat() {
  case $(on "$1" "$2" 2>&1) in *"Pixel Format"*"'$3'"*) return 0 ;; *"Pixel Format"*) ;; *) return 1 ;; esac
  printf 'v4l2-ctl cannot give "%s" the pixel format %s\n' "$1" "$3"
  return 77
}

# starts ENTITY RESULT: what STREAMON returns
starts() { prints "VIDIOC_STREAMON returned $2" on "$1" --verbose --stream-mmap --stream-poll --stream-count=1; }

# captures ENTITY FRAMES
captures() {
  printed=$(on "$1" --verbose --stream-mmap --stream-poll --stream-count="$2" 2>&1)
  frames=0 rest=$printed
  while [ "@{rest#*dqbuf:}" != "$rest" ]; do frames=$((frames + 1)) rest=@{rest#*dqbuf:}; done
  [ "$frames" -ge "$2" ] || { printf '%s\n' "expected $2 frames from \"$1\"" "got: $printed"; return 1; }
}

# while_streaming ENTITY COMMAND...: runs it after the first frame. Closing the pipe then ends the stream.
while_streaming() {
  streamer=$1
  shift
  on "$streamer" --verbose --stream-mmap --stream-poll --stream-count=3000 2>&1 >/dev/null | {
    while read -r line; do case $line in *dqbuf:*) "$@"; exit ;; esac; done
    printf 'no frame came from "%s"\n' "$streamer"
    exit 1
  }
}

# point FUNCTION NAME: one line of TAP. Status 77 skips it, and all that follow if it is the first.
point() {
  count=$((count + 1)) status=77 report=$skipped
  [ -n "$skipped" ] || { report=$("$1" 2>&1 </dev/null); status=$?; }
  case $status in
    0) printf 'ok %d - %s\n' "$count" "$2" ;;
    77)
      report=@{report##*"$newline"}
      [ "$count" -gt 1 ] || skipped=$report
      printf 'ok %d - %s # SKIP %s\n' "$count" "$2" "$report"
      ;;
    *)
      failed=1
      printf 'not ok %d - %s\n' "$count" "$2"
      printf '%s\n' "$report" | while IFS= read -r line; do printf '# %s\n' "$line"; done
      # It stopped halfway, so the first point sets the board up again for the rest.
      point_1 >/dev/null 2>&1 </dev/null
      ;;
  esac
}
`
  .replaceAll('@{', '${')
  .trim()
  .split('\n\n')
  .map((text) => ({ name: /^(\w+)\(\)/m.exec(text)?.[1] ?? '', text }));

/** The definitions of the functions that these commands run, and of those that they run in turn. */
export function functionsFor(commands: readonly string[]): string[] {
  const needed = new Set<(typeof FUNCTIONS)[number]>();
  const visit = (code: string): void => {
    const words = new Set(code.replace(/^#.*/gm, '').match(/\w+/g));
    for (const each of FUNCTIONS)
      if (words.has(each.name) && !needed.has(each)) {
        needed.add(each);
        visit(each.text);
      }
  };
  commands.forEach(visit);
  return FUNCTIONS.filter((each) => needed.has(each)).map(({ text }) => text);
}
