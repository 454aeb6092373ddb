# awk -v list=files -f params.awk FOLDER...: print FOLDER:FILE for each FOLDER's params.ini and all that it includes.
# With list=keys, print the keys in those files instead.
# Mistakes are passed over: the experiment reports them when it reads the files (web/base/settings.w).

# Enough of UTF-16, byte-order marks and foreign line ends is undone to show keys and the names of files.
function load(file,    command, line) {
    command = "LC_ALL=C tr -d '\\000\\200-\\377' 2>/dev/null <'" file "'"
    text[file] = ""
    while ((command | getline line) > 0) text[file] = text[file] line "\n"
    close(command)
}

# The path without its detours, by which a cycle is known.
function direct(path,    parts, n, i, kept, depth) {
    n = split(path, parts, "/")
    for (i = 1; i <= n; i++)
        if (parts[i] == ".." && depth > 0 && kept[depth] != "..") depth--
        else if (parts[i] != "." && parts[i] != "") kept[++depth] = parts[i]
    path = kept[1]
    for (i = 2; i <= depth; i++) path = path "/" kept[i]
    return path
}

function visit(folder, file,    lines, n, i, word, here) {
    if (seen[folder, direct(file)]++) return
    if (list == "files") print folder ":" file
    if (!(file in text)) load(file)
    here = file
    sub(/[^\/]*$/, "", here)
    n = split(text[file], lines, /[\r\n]/)
    for (i = 1; i <= n; i++) {
        split(lines[i], word, /[ \t=:;]+/)
        if (lines[i] ~ /^include[ \t]+[A-Za-z0-9._\/-]+[ \t]*(;.*)?$/) visit(folder, here word[2])
        else if (list == "keys" && lines[i] ~ /^[a-z0-9_]+[ \t]*[=:]/) print word[1]
    }
}

BEGIN { for (k = 1; k < ARGC; k++) visit(ARGV[k], ARGV[k] "/params.ini") }
