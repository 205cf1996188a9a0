#compdef upgrade-plan
# Completion of upgrade-plan(1) for zsh.

_upgrade_plan_available() {
  if [[ $PREFIX == [./~]* ]]; then
    _files -g '*.deb'
  else
    local -a names expl
    names=(${(f)"$(apt-cache pkgnames -- $PREFIX 2>/dev/null)"})
    _wanted packages expl package compadd -a names
  fi
}

_upgrade_plan_installed() {
  local -a names expl
  names=(${(f)"$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' 2>/dev/null |
    sed -n 's/^installed //p')"})
  _wanted packages expl 'installed package' compadd -a names
}

_upgrade_plan_suite() {
  local -a names expl
  names=(stable testing unstable
    ${(f)"$(sed -nE 's/^(Suite|Codename): //p' /dev/null /var/lib/apt/lists/*Release(N))"})
  _wanted suites expl suite compadd -a names
}

# What follows a list option, when the word before the cursor is already one of its values.
_upgrade_plan_more() {
  local option=${${(M)words[2,CURRENT-1]:#-*}[-1]}
  local action=${lists[$option]}
  if [[ -n $action ]]; then
    eval $action
  elif [[ -n $verb ]]; then
    eval $verbs[$verb]
  elif (( CURRENT == 2 )) && [[ $subcommand == plan ]]; then
    _describe command commands_offered
  fi
}

local subcommand=plan verb=
local -a commands_offered specs
local -A lists verbs
if (( CURRENT > 2 )) && [[ $words[2] != -* ]]; then
  subcommand=$words[2]
  shift words
  (( CURRENT-- ))
fi
# @OPTIONS@
_arguments $specs '*: :_upgrade_plan_more'
