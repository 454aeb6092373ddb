# From preprocessed C, each member of our structures and each of our constants, with its place.
# A structure that has only grown at its end keeps all its lines.
/^# [0-9]+ "/ { ours = $3 ~ /gammaweb\//; next }
ours && !/^#/ { text = text " " $0 }
END {
    gsub(/[ \t]+/, " ", text)
    while (match(text, /(struct|union|enum)( [A-Za-z0-9_]+)? ?[{]/)) {
        kind = substr(text, RSTART, RLENGTH - 1)
        text = substr(text, RSTART + RLENGTH)
        depth = 1
        for (n = 1; depth > 0; n++) depth += (substr(text, n, 1) == "{") - (substr(text, n, 1) == "}")
        count = split(substr(text, 1, n - 2), member, / ?[,;] ?/)
        text = substr(text, n)
        name = substr(text, 1, index(text, ";") - 1)
        if (kind name ~ /^enum *$/) name = member[1]
        for (i = 1; i <= count; i++) {
            gsub(/^ | $/, "", member[i])
            if (member[i] != "") print "member", i, "of", kind name ":", member[i]
        }
    }
}
