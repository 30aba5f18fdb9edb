# Bash completion for modster. Commands, options and codes come from the program itself.
# shellcheck shell=bash

_modster() {
    local program=$1 word=${COMP_LINE:0:COMP_POINT} previous=$3 command=${COMP_WORDS[1]} choices
    word=${word##* } # bash splits words at a colon, which codes have

    if ((COMP_CWORD == 1)); then
        choices="--help --version $("$program" --help | sed -n 's/^  \([a-z]*\) .*/\1/p')"
    elif [[ $command == run ]]; then
        declare -F _command_offset >/dev/null && _command_offset 2
        return
    elif [[ $previous == --criterion ]]; then
        choices="minimax lsq share"
    elif [[ $previous == --borders ]]; then
        choices="short free"
    elif [[ $previous == --round ]]; then
        choices="auto ngs"
    elif [[ $previous == --family ]]; then
        choices="mod_ster stere sterea tmerc lcc omerc standard"
    elif [[ $previous == --units || $previous == --height-unit ]]; then
        choices="m ft us-ft"
    elif [[ $previous == --ellps ]]; then
        choices=$(proj -le 2>/dev/null | awk '{print $1}')
    elif [[ $word == -* ]]; then
        choices="--help $("$program" "$command" --help 2>/dev/null | grep -oE -- '--[a-z][-a-z0-9]*')"
    elif [[ $command == remove ]]; then
        choices=$("$program" list 2>/dev/null | sed -n 's/^MODSTER:\([^ ]*\) .*(saved)$/\1/p')
    elif [[ $word == M* || $previous =~ ^(assess|info|plot|--against|--beside)$ ]]; then
        choices=$("$program" list 2>/dev/null | grep -oE '^MODSTER:[-A-Za-z0-9_]+ ')
    fi
    mapfile -t COMPREPLY < <(compgen -W "${choices-}" -- "$word" | sort -u)
    if [[ $COMP_WORDBREAKS == *:* && $word == *:* ]]; then
        COMPREPLY=("${COMPREPLY[@]#*:}")
    fi
}

complete -o default -F _modster modster
