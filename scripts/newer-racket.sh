#!/bin/sh
# Prints the folder of a second, newer Racket, whose bin/ has `racket` and `raco`.
# The first call unpacks it from Debian's archive; the system is not changed.
#
#   NEWER_RACKET  an installation to use instead, on any system
#   DEBIAN_SUITE  where to take it from: sid (the default), trixie, ...
set -eu

fail() {
    echo "newer-racket: $*" >&2
    exit 2
}

if [ -n "${NEWER_RACKET:-}" ]; then
    [ -x "$NEWER_RACKET/bin/racket" ] || fail "NEWER_RACKET has no bin/racket: $NEWER_RACKET"
    cd "$NEWER_RACKET" && pwd
    exit 0
fi

suite=${DEBIAN_SUITE:-sid}
home=${XDG_CACHE_HOME:-$HOME/.cache}/lamtr-racket/$suite
if [ -f "$home/complete" ]; then
    echo "$home"
    exit 0
fi

keyring=/usr/share/keyrings/debian-archive-keyring.gpg
[ -f "$keyring" ] && [ "$(dpkg --print-architecture)" = amd64 ] ||
    fail "this needs Debian on amd64. Elsewhere, install a Racket and name its folder in NEWER_RACKET"
mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -E '/debian/?$' | head -n 1)
[ -n "$mirror" ] || fail "apt knows no Debian archive"

echo "newer-racket: unpacking the Racket of Debian $suite into $home" >&2
rm -rf "$home"
fetch=$home/fetch
mkdir -p "$fetch/lists/partial" "$home/bin"
echo "deb [signed-by=$keyring] $mirror $suite main" >"$fetch/sources"
cat >"$fetch/apt.conf" <<END
Dir::Etc::SourceList "$fetch/sources";
Dir::Etc::SourceParts "-";
Dir::State::Lists "$fetch/lists";
Dir::State::status "/dev/null";
Dir::Cache "$fetch";
APT::Sandbox::User "$(id -un)";
END
# A backport runs on the system's C library. A later suite brings its own.
packages="racket racket-common"
[ "${suite%-backports}" != "$suite" ] || packages="$packages libc6 libtinfo6"
(
    cd "$fetch"
    apt-get -qq -c apt.conf update
    apt-get -qq -c apt.conf download $packages
    for package in *.deb; do dpkg-deb --extract "$package" "$home"; done
) >&2
rm -rf "$fetch"

# Compiled files are looked up under the absolute path of their source, which has moved.
libraries=$home/usr/lib/x86_64-linux-gnu
sed -i "s|\"/usr/|\"$home/usr/|g" "$home/etc/racket/config.rktd"
mkdir -p "$libraries/racket/compiled$home"
ln -s "$libraries/racket/compiled/usr" "$libraries/racket/compiled$home/usr"

# The executable names its loader, and cannot grow, since it holds its boot files at
# fixed offsets. So the name becomes that of a descriptor, which the wrapper opens.
prepare=
if [ -e "$libraries/ld-linux-x86-64.so.2" ]; then
    offset=$(grep -abo -m 1 /lib64/ld-linux "$home/usr/bin/racket" | sed -n '1s/:.*//p')
    printf '/proc/self/fd/9\0' | dd of="$home/usr/bin/racket" bs=1 seek="$offset" conv=notrunc status=none
    prepare="exec 9<'$libraries/ld-linux-x86-64.so.2'; export LD_LIBRARY_PATH='$libraries'"
fi
cat >"$home/bin/racket" <<END
#!/bin/sh
$prepare
exec '$home/usr/bin/racket' -G '$home/etc/racket' -X '$home/usr/share/racket/collects' "\$@"
END
cat >"$home/bin/raco" <<END
#!/bin/sh
exec '$home/bin/racket' -N raco -l- raco "\$@"
END
chmod +x "$home/bin/racket" "$home/bin/raco"

"$home/bin/racket" --version >&2 || fail "the unpacked Racket does not start"
touch "$home/complete"
echo "$home"
