# Completion of upgrade-plan(1) for bash.
# shellcheck shell=bash

# Prints what follows "COMMAND OPTION": how many values, their kind, and any words to offer.
_upgrade_plan_takes() {
  case $1 in
    # @OPTIONS@
    *) ;;
  esac
}

_upgrade_plan_installed() {
  dpkg-query -W -f '${db:Status-Status} ${Package}\n' 2>/dev/null | sed -n 's/^installed //p'
}

_upgrade_plan_suites() {
  sed -nE 's/^(Suite|Codename): //p' /var/lib/apt/lists/*Release 2>/dev/null
  echo stable testing unstable
}

_upgrade_plan() {
  local word=$2 command=${COMP_WORDS[1]} option='' arity kind words files='' i key
  [[ $(_upgrade_plan_takes "$command -") ]] || command=plan
  # Bash splits --option=value at the equals sign.
  if [[ $word == = ]]; then word=; fi
  for ((i = COMP_CWORD - 1; i > 0; i--)); do
    if [[ ${COMP_WORDS[i]} == -* ]]; then
      option=${COMP_WORDS[i]}
      break
    fi
  done
  if [[ $word == -* ]]; then
    read -r arity kind words < <(_upgrade_plan_takes "$command -")
  elif ((COMP_CWORD == 1)); then
    read -r arity kind words < <(_upgrade_plan_takes commands)
  else
    read -r arity kind words < <(_upgrade_plan_takes "$command $option")
    # Only a list option reaches beyond its first value.
    if [[ ! $arity || ($arity != many && $3 != "$option" && $3 != =) ]]; then
      read -r arity kind words < <(
        for key in "verb ${COMP_WORDS[1]}" "$command " "$command -"; do _upgrade_plan_takes "$key"; done
      )
    fi
  fi

  case $kind in
    available)
      if [[ $word == [./~]* ]]; then
        files=-f
      else
        words=$(apt-cache pkgnames -- "$word" 2>/dev/null)
      fi
      ;;
    installed) words=$(_upgrade_plan_installed) ;;
    suite) words=$(_upgrade_plan_suites) ;;
    folder) files=-d ;;
    file) files=-f ;;
  esac

  if [[ $files ]]; then
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen "$files" -- "$word")
  else
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
  fi
}

complete -F _upgrade_plan upgrade-plan
