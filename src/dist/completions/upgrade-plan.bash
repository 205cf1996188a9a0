# Completion of upgrade-plan(1) for bash.
# shellcheck shell=bash

_upgrade_plan_options() {
  local planning='--request --remove --upgrade --full-upgrade --security --autoremove
    --root --status --lists --packages --arch --no-cache
    --suite --mirror --keyring --no-check-signature
    --criteria -t --target-release --install-recommends --no-strict-pinning --allow-downgrades
    --no-remove --no-new --ignore-hold --timeout --algorithm --no-slice'
  case $1 in
    edsp) ;;
    export) echo "$planning --format --out" ;;
    fleet) echo "$planning --shard --jobs -v" ;;
    generate) echo '--seed --out --old --new' ;;
    reproduce) echo '--out --samples --timeout --seed --fresh --full --no-slice --old --new' ;;
    solve) echo '--algorithm --timeout' ;;
    *) echo "$planning --format --why --why-not -v --verbose --color --version" ;;
  esac
  echo --help
}

_upgrade_plan_installed() {
  dpkg-query -W -f '${db:Status-Status} ${Package}\n' 2>/dev/null | sed -n 's/^installed //p'
}

_upgrade_plan_suites() {
  sed -nE 's/^(Suite|Codename): //p' /var/lib/apt/lists/*Release 2>/dev/null
  echo stable testing unstable
}

_upgrade_plan() {
  local word=$2 command=${COMP_WORDS[1]} option='' words='' files='' i
  # Bash splits --option=value at the equals sign.
  if [[ $word == = ]]; then word=; fi
  for ((i = COMP_CWORD - 1; i > 0; i--)); do
    if [[ ${COMP_WORDS[i]} == -* ]]; then
      option=${COMP_WORDS[i]}
      break
    fi
  done
  # Only a list option reaches beyond its first value.
  case $option in
    --request | --remove | --why | --why-not | --packages | --keyring | --suite | --arch) ;;
    *) [[ $3 == "$option" || $3 == = ]] || option= ;;
  esac
  if [[ $word == -* ]]; then option=-; fi

  case $option in
    -) words=$(_upgrade_plan_options "$command") ;;
    --request | --why | --why-not)
      if [[ $word == [./~]* ]]; then
        files=-f
      else
        words=$(apt-cache pkgnames -- "$word" 2>/dev/null)
      fi
      ;;
    --remove) words=$(_upgrade_plan_installed) ;;
    --suite | -t | --target-release) words=$(_upgrade_plan_suites) ;;
    --arch) words='amd64 arm64 armel armhf i386 ppc64el riscv64 s390x' ;;
    --criteria) words='paper minimal apt upgrade full-upgrade' ;;
    --algorithm) words='core rsc ipb maxsat pb' ;;
    --color) words='auto always never' ;;
    --format)
      words='text json apt html'
      if [[ $command == export ]]; then words='wcnf wcnf-classic opb cudf'; fi
      ;;
    --root | --lists) files=-d ;;
    --status | --packages | --keyring | --old | --new | --out) files=-f ;;
    --mirror | --timeout | --shard | --jobs | --seed | --samples) ;;
    *)
      if ((COMP_CWORD == 1)); then
        words='fleet edsp generate reproduce export solve'
      elif [[ $command == fleet || $command == solve ]]; then
        files=-f
      else
        words=$(_upgrade_plan_options "$command")
      fi
      ;;
  esac

  if [[ $files ]]; then
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen "$files" -- "$word")
  else
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
  fi
}

complete -F _upgrade_plan upgrade-plan
