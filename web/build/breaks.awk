# Say where TeX may break the code of a woven chapter; web/book/layout.tex has the macros.
# A string may break after a space, and a page may not break just inside a block or a listing.

# The text with \stringbreak after each space of its strings, and after the punctuation or the tabs of a very long word.
function breakable(text,    done, c, run) {
    while (match(text, /\\\.\{"/)) {
        done = done substr(text, 1, RSTART + 3)
        text = substr(text, RSTART + 4)
        for (run = 0; text != "" && text !~ /^\}/;) {
            c = substr(text, 1, text ~ /^\\/ ? 2 : 1)
            text = substr(text, length(c) + 1)
            done = done c
            run++
            if (text ~ /^((\\\\n)*"\}|\\[ \n])/) continue
            if (c ~ /^\\[ \n]/ || (run > 30 && done ~ /([;,>}]|\\\\[nt])$/)) {
                done = done "}\\stringbreak\\.{"
                run = 0
            }
        }
    }
    return done text
}

# A line that belongs with the next, and one that belongs with the last. A pragma may stand between a loop and its body.
function opens(line) { return line ~ /\{pragma\} \\vb|(\\1|\\\{|\\E)(\{\})?\$?(\\C\{.*\})?\\[67]$/ }
function follows(line, after) {
    return line ~ /\{pragma\} .*\\1\\6$|^(\\4)?(\$\{\})?\\(\}|\{\{\}\$)/ || (line ~ /^\\&\{return\}/ && after ~ /^\\4\$\{\}\\\}/)
}

# A line of the listing ends with \6 or \7, and cweave has folded it at 80 columns.
/^(\\Y|\\M\{[0-9]+\})?\\B([^A-Za-z]|$)/ { code = 1 }
!code { print; next }
/(^|[^\\])(\\\\)*%$/ { line = line substr($0, 1, length($0) - 1); next }
!/\\([67]|par|fi)$/ { line = line $0 "\n"; next }
{ listing[++n] = line $0; line = "" }

# The first three lines of a listing stay together, and so do its last four, or five with the closing \fi.
/\\fi$/ {
    for (i = 1; i <= n; i++) {
        if (i < 3 || i > n - 5 || opens(listing[i]) || follows(listing[i + 1], listing[i + 2]))
            sub(/\\[67]$/, "\\keep&", listing[i])
        print breakable(listing[i])
    }
    code = n = 0
}
