# Print a cweave format line for each gw_ type that the webs define.
/^typedef .*gw_|^} gw_[a-z0-9_]*;/ {
    line = $0
    sub(/[(;].*/, "", line)
    if (match(line, /gw_[a-z0-9_]*$/)) print "@s " substr(line, RSTART) " int"
}
