# Completion of upgrade-plan(1) for fish.

# Succeeds if the command being typed is one of the arguments; "plan" stands for none.
function __upgrade_plan_is
    set -l name (commandline -opc)[2]
    contains -- "$name" $__upgrade_plan_commands; or set name plan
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

function __upgrade_plan_suite
    set -l releases /var/lib/apt/lists/*Release
    sed -nE 's/^(Suite|Codename): //p' /dev/null $releases
    printf '%s\n' stable testing unstable
end

complete -c upgrade-plan -f
# @OPTIONS@
