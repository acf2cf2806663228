# shellcheck shell=bash
# Completion for drillpath. The options come from its own help, so they are never out of date.

_drillpath() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words='' command=solve
  local commands='solve compare check verify generate'
  [[ $COMP_CWORD -gt 1 && " $commands " == *" ${COMP_WORDS[1]} "* ]] && command=${COMP_WORDS[1]}

  if [[ $previous == -a || $previous == --algorithm ]]; then
    words=$("$1" solve --help | sed -n '/^Solvers:/,/^$/s/^  \([a-z-]*\) .*/\1/p')
  elif [[ $current == -* ]]; then
    words=$("$1" "$command" --help | grep '^ *-' | grep -oE -- '--[a-z][a-z-]*')
  elif [[ $previous == generate ]]; then
    words='uniform clustered grid flange'
  elif [[ $previous == --* ]]; then
    words=$("$1" "$command" --help | grep -oE -- "$previous +[a-z]+(\|[a-z]+)+" | sed 's/^[^ ]* *//; s/|/ /g')
  elif ((COMP_CWORD == 1)); then
    words=$commands
    mapfile -t COMPREPLY < <(compgen -W "$words" -f -- "$current")
    return
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -o filenames -F _drillpath drillpath
