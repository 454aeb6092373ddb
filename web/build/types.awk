# Print a cweave format line for each type that the webs define, if its name begins with `prefix`.
/^typedef / { open = 1 }
open && /^(typedef |\} )/ {
    line = $0
    sub(/\/\*.*/, "", line)
    sub(/\{.*\}/, "", line)
    if (line ~ /\{/ || !sub(/[(;[].*/, "", line)) next
    open = 0
    if (match(line, /[A-Za-z0-9_]+$/) && substr(line, RSTART, length(prefix)) == prefix)
        print "@s " substr(line, RSTART) " int"
}
