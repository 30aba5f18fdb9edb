# A Debian root that lasts as long as the script. It takes packages from where this machine does.
# shellcheck shell=bash

# Runs a command as root. Its mounts and processes are its own, and end with it.
apart() {
    local sudo=()
    ((EUID == 0)) || sudo=(sudo --preserve-env)
    "${sudo[@]}" unshare --mount --pid --fork --kill-child --mount-proc "$@"
}

# in_root COMMAND...: runs it in the root's copy of the checkout, with none of our environment but
# what leads to the packages.
in_root() {
    local kept
    mapfile -t kept < <(env | grep -iE '^(CI|PIP_[a-z_]+|(https?|no)_proxy)=' | grep -v ^PIP_CERT=)
    # shellcheck disable=SC2016
    apart sh -ec 'mount -t proc proc "$0/proc"; mount --rbind /dev "$0/dev"
        mount --rbind /sys "$0/sys"; exec chroot "$0" "$@"' "$root" \
        env -i -C /src HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin PIP_CERT=/etc/pip.crt \
        DEBIAN_FRONTEND=noninteractive "${kept[@]}" "$@"
}

# write_in_root PATH, from standard input.
write_in_root() {
    apart tee "$root$1" >/dev/null
}

no_root() {
    echo "A Debian root cannot be made here, so nothing was tested in one: $1." >&2
    exit 1
}

copy_configuration() {
    local pip=(/usr/bin/python3 -m pip) certificates
    apart cp /etc/hosts "$root/etc"
    {
        apt-config dump | sed -nE '/^Acquire::(https?::|Check-|Retries)/Ip'
        echo 'APT::Get::Assume-Yes "true";'
    } | write_in_root /etc/apt/apt.conf.d/99modster
    "${pip[@]}" config list | sed -nE "1i [global]
        s/^global\\.([^=]*)='(.*)'\$/\\1 = \\2/p" | write_in_root /etc/pip.conf
    certificates=${PIP_CERT:-$("${pip[@]}" config get global.cert 2>/dev/null || true)}
    write_in_root /etc/pip.crt <"${certificates:-/etc/ssl/certs/ca-certificates.crt}"
}

# make_root SUITE: the least that Debian installs, with sudo, and the checkout's files in /src.
make_root() {
    local mirror proxy=${http_proxy:-}
    apart true || no_root "it needs root's rights, and namespaces for mounts and processes"
    mirror=$(debian_mirror)
    [[ $mirror ]] || no_root "apt knows no Debian archive; run apt-get update"
    eval "$(apt-config shell proxy Acquire::http::Proxy)"

    root=$(mktemp -d /var/tmp/modster-root.XXXXXX)
    trap 'apart rm -rf --one-file-system "$root"' EXIT
    chmod 755 "$root"
    echo "Making a root of Debian $1"
    quietly apart env ${proxy:+"http_proxy=$proxy"} debootstrap --variant=minbase \
        --include=sudo "$1" "$root" "$mirror" || no_root "debootstrap failed"
    copy_configuration

    # Nothing here outlives the script, so dpkg need not wait for the disk, or start any service.
    echo force-unsafe-io | write_in_root /etc/dpkg/dpkg.cfg.d/modster
    printf '#!/bin/sh\nexit 101\n' | write_in_root /usr/sbin/policy-rc.d
    apart chmod +x "$root/usr/sbin/policy-rc.d"

    apart mkdir "$root/src"
    tar -c --anchored --exclude='./build*' --exclude='./.git' --exclude='./.*_cache' \
        --exclude=./venv --exclude=./dist . | apart tar -x --no-same-owner -C "$root/src"
}
