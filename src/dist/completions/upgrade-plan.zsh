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

_upgrade_plan_suites() {
  local -a names expl
  names=(stable testing unstable
    ${(f)"$(sed -nE 's/^(Suite|Codename): //p' /dev/null /var/lib/apt/lists/*Release(N))"})
  _wanted suites expl suite compadd -a names
}

# What follows each list option, when the word before the cursor is already one of its values.
_upgrade_plan_more() {
  case ${${(M)words[2,CURRENT-1]:#-*}[-1]} in
    --request | --why | --why-not) _upgrade_plan_available ;;
    --remove) _upgrade_plan_installed ;;
    --suite) _upgrade_plan_suites ;;
    --packages | --keyring) _files ;;
    *) (( CURRENT == 2 )) && [[ -z $subcommand ]] && _describe command commands_offered ;;
  esac
}

local subcommand=
local -a commands_offered solving planning snapshots specs
commands_offered=(
  'fleet:plan one request for many hosts'
  'edsp:act as an external solver for apt'
  'generate:write an instance of the BMO paper'
  'reproduce:rerun the experiment of the BMO paper'
  'export:write a request as a problem for another solver'
  'solve:solve a MaxSAT problem'
)
solving=(
  '--algorithm=[solve with this algorithm]:algorithm:(core rsc ipb maxsat pb)'
  '--timeout=[stop searching after this long]:seconds: '
)
planning=(
  $solving
  '*--request=[install packages]:package:_upgrade_plan_available'
  '*--remove=[remove packages]:package:_upgrade_plan_installed'
  '--upgrade[upgrade, removing nothing]'
  '--full-upgrade[upgrade, adding and removing as needed]'
  '--security[apply the security updates only]'
  '--autoremove[remove automatic packages that nothing needs]'
  '--root=[read the system under a folder]:folder:_files -/'
  '--status=[read another dpkg status file]:file:_files'
  '--lists=[read another lists folder]:folder:_files -/'
  '*--packages=[read these indexes in place of the lists]:index:_files'
  '*--arch=[set the architectures, native first]:architecture:(amd64 arm64 armel armhf i386 ppc64el riscv64 s390x)'
  '--no-cache[neither read nor write the cache]'
  '*--suite=[preview these suites]:suite:_upgrade_plan_suites'
  '--mirror=[fetch the suites from here]:URL:_urls'
  '*--keyring=[trust only these keys]:keyring:_files'
  '--no-check-signature[accept a Release file unchecked]'
  '--criteria=[say what makes a plan the best]:preset:(paper minimal apt upgrade full-upgrade)'
  {-t+,--target-release=}'[prefer a suite]:suite:_upgrade_plan_suites'
  '--install-recommends[meet Recommends where possible]'
  '--no-strict-pinning[allow versions other than the candidate]'
  '--allow-downgrades[allow older versions]'
  '--no-remove[remove nothing]'
  '--no-new[install nothing new unless named]'
  '--ignore-hold[change held packages too]'
  '--no-slice[encode the whole archive]'
)
snapshots=(
  '--seed=[seed the random choices]:number: '
  '--out=[write to this folder]:folder:_files -/'
  '--old=[use another older snapshot]:index:_files'
  '--new=[use another newer snapshot]:index:_files'
)

if (( CURRENT > 2 )) && [[ $words[2] != -* ]]; then
  subcommand=$words[2]
  shift words
  (( CURRENT-- ))
fi
case $subcommand in
  edsp) ;;
  export)
    specs=($planning
      '--format=[write this format]:format:(wcnf wcnf-classic opb cudf)'
      '--out=[write to this file]:file:_files'
      '*: :_upgrade_plan_more') ;;
  fleet)
    specs=($planning
      '--shard=[plan every Nth host]:I/N: '
      '--jobs=[plan this many hosts at once]:number: '
      '-v[list the kept packages too]'
      '1:folder of hosts:_files -/'
      '*: :_upgrade_plan_more') ;;
  generate) specs=($snapshots '1:instance, such as i500u98: ') ;;
  reproduce)
    specs=($snapshots
      '--samples=[average over this many instances]:number: '
      '--timeout=[stop each run after this long]:seconds: '
      '--fresh[measure everything again]'
      '--full[use the timeout and samples of the paper]'
      '--no-slice[encode the whole archive]') ;;
  solve) specs=($solving '1:WCNF file:_files') ;;
  *)
    specs=($planning
      '--format=[print in this format]:format:(text json apt html)'
      '*--why=[explain what happens to packages]:package:_upgrade_plan_available'
      '*--why-not=[explain what does not happen to packages]:package:_upgrade_plan_available'
      {-v,--verbose}'[say more]'
      '--color=-[colour the text]::when:(auto always never)'
      '--version[print the version]'
      '*: :_upgrade_plan_more') ;;
esac
_arguments $specs '--help[print the usage]'
