description: CUDF solver of upgrade-plan, based on Boolean multilevel optimisation
exec: /usr/share/upgrade-plan/cudf-solver "$in" "$out" "$pref"
cudf-version: 2.0
