#!/bin/sh
# The build copies this to dist/shim/node, whose folder tap-report puts first on PATH. It becomes the next node on PATH,
# with our preload. It sets no variable, since the program might have one of that name.
case " $* $NODE_OPTIONS " in
  # The preload is outside the folders that such a program may read.
  *" --permission "* | *" --experimental-permission "*) ;;
  *) set -- --require="${0%/shim/node}/preload.cjs" "$@" ;;
esac
exec "$(PATH=${PATH##*"${0%/node}":} command -v node)" "$@"
