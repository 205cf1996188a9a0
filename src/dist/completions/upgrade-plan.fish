# Completion of upgrade-plan(1) for fish.

# Succeeds if the command being typed is one of the arguments; "plan" stands for none.
function __upgrade_plan_is
    set -l name (commandline -opc)[2]
    contains -- "$name" fleet edsp generate reproduce export solve; or set name plan
    contains -- $name $argv
end

# Succeeds if the latest option is one of the arguments, since a list option takes many values.
function __upgrade_plan_after
    set -l options (string match -- '-*' (commandline -opc))
    contains -- "$options[-1]" $argv
end

function __upgrade_plan_available
    set -l word (commandline -ct | string replace -r -- '^--[a-z-]+=' '')
    if string match -qr -- '^[./~]' "$word"
        __fish_complete_path "$word"
    else if command -q apt-cache
        apt-cache pkgnames -- "$word" 2>/dev/null
    end
end

function __upgrade_plan_installed
    command -q dpkg-query
    and dpkg-query -W -f '${db:Status-Status} ${Package}\n' | string replace -rf '^installed ' ''
end

function __upgrade_plan_suites
    set -l releases /var/lib/apt/lists/*Release
    sed -nE 's/^(Suite|Codename): //p' /dev/null $releases
    printf '%s\n' stable testing unstable
end

complete -c upgrade-plan -f
complete -c upgrade-plan -l help -d 'Print the usage'

set -l first -c upgrade-plan -n 'test (count (commandline -opc)) = 1'
complete $first -a fleet -d 'Plan one request for many hosts'
complete $first -a edsp -d 'Act as an external solver for apt'
complete $first -a generate -d 'Write an instance of the BMO paper'
complete $first -a reproduce -d 'Rerun the experiment of the BMO paper'
complete $first -a export -d 'Write a request as a problem for another solver'
complete $first -a solve -d 'Solve a MaxSAT problem'

complete -c upgrade-plan -n '__upgrade_plan_after --request --why --why-not' -a '(__upgrade_plan_available)'
complete -c upgrade-plan -n '__upgrade_plan_after --remove' -a '(__upgrade_plan_installed)'
complete -c upgrade-plan -n '__upgrade_plan_after --suite' -a '(__upgrade_plan_suites)'
complete -c upgrade-plan -n '__upgrade_plan_after --packages --keyring' -F
complete -c upgrade-plan -n '__upgrade_plan_is fleet solve; and __upgrade_plan_after ""' -F

set -l planning -c upgrade-plan -n '__upgrade_plan_is plan fleet export'
complete $planning -l request -xa '(__upgrade_plan_available)' -d 'Install packages'
complete $planning -l remove -xa '(__upgrade_plan_installed)' -d 'Remove packages'
complete $planning -l upgrade -d 'Upgrade, removing nothing'
complete $planning -l full-upgrade -d 'Upgrade, adding and removing as needed'
complete $planning -l security -d 'Apply the security updates only'
complete $planning -l autoremove -d 'Remove automatic packages that nothing needs'
complete $planning -l root -xa '(__fish_complete_directories)' -d 'Read the system under a folder'
complete $planning -l status -rF -d 'Read another dpkg status file'
complete $planning -l lists -xa '(__fish_complete_directories)' -d 'Read another lists folder'
complete $planning -l packages -rF -d 'Read these indexes in place of the lists'
complete $planning -l arch -xa 'amd64 arm64 armel armhf i386 ppc64el riscv64 s390x' -d 'Set the architectures'
complete $planning -l no-cache -d 'Neither read nor write the cache'
complete $planning -l suite -xa '(__upgrade_plan_suites)' -d 'Preview these suites'
complete $planning -l mirror -x -d 'Fetch the suites from this URL'
complete $planning -l keyring -rF -d 'Trust only these keys'
complete $planning -l no-check-signature -d 'Accept a Release file unchecked'
complete $planning -l criteria -xa 'paper minimal apt upgrade full-upgrade' -d 'Say what makes a plan the best'
complete $planning -s t -l target-release -xa '(__upgrade_plan_suites)' -d 'Prefer a suite'
complete $planning -l install-recommends -d 'Meet Recommends where possible'
complete $planning -l no-strict-pinning -d 'Allow versions other than the candidate'
complete $planning -l allow-downgrades -d 'Allow older versions'
complete $planning -l no-remove -d 'Remove nothing'
complete $planning -l no-new -d 'Install nothing new unless named'
complete $planning -l ignore-hold -d 'Change held packages too'

set -l plan -c upgrade-plan -n '__upgrade_plan_is plan'
complete $plan -l format -xa 'text json apt html' -d 'Print in this format'
complete $plan -l why -xa '(__upgrade_plan_available)' -d 'Explain what happens to packages'
complete $plan -l why-not -xa '(__upgrade_plan_available)' -d 'Explain what does not happen to packages'
complete $plan -s v -l verbose -d 'Say more'
complete $plan -l color -fa 'auto always never' -d 'Colour the text'
complete $plan -l version -d 'Print the version'

set -l fleet -c upgrade-plan -n '__upgrade_plan_is fleet'
complete $fleet -l shard -x -d 'Plan every Nth host, as I/N'
complete $fleet -l jobs -x -d 'Plan this many hosts at once'
complete $fleet -s v -d 'List the kept packages too'

set -l paper -c upgrade-plan -n '__upgrade_plan_is generate reproduce'
complete $paper -l seed -x -d 'Seed the random choices'
complete $paper -l old -rF -d 'Use another older snapshot'
complete $paper -l new -rF -d 'Use another newer snapshot'

set -l reproduce -c upgrade-plan -n '__upgrade_plan_is reproduce'
complete $reproduce -l samples -x -d 'Average over this many instances'
complete $reproduce -l fresh -d 'Measure everything again'
complete $reproduce -l full -d 'Use the timeout and samples of the paper'

complete -c upgrade-plan -n '__upgrade_plan_is export' -l format -xa 'wcnf wcnf-classic opb cudf' -d 'Write this format'
complete -c upgrade-plan -n '__upgrade_plan_is export generate reproduce' -l out -rF -d 'Write here'
complete -c upgrade-plan -n '__upgrade_plan_is plan fleet export reproduce' -l no-slice -d 'Encode the whole archive'
complete -c upgrade-plan -n '__upgrade_plan_is plan fleet export solve' -l algorithm -xa 'core rsc ipb maxsat pb' -d 'Solve with this algorithm'
complete -c upgrade-plan -n 'not __upgrade_plan_is edsp generate' -l timeout -x -d 'Stop searching after so many seconds'
