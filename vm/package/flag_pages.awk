# Fills the line @FLAGS@ of a template with the flags, as `syncvm --help-extra` lists them.
#
#     syncvm --help-extra | awk -v format=markdown|man|words -f flag_pages.awk - TEMPLATE

function group(title) {
    if (format == "markdown")
        return (flags ? "\n" : "") "## " title "\n\n| Flag | Default | Meaning |\n| --- | --- | --- |\n"
    return format == "man" ? ".SS " title "\n" : ""
}

function flag(usage, standard, help) {
    if (format == "markdown")
        return "| `" usage "` | " standard " | " help " |\n"
    if (format == "man") {
        gsub(/-/, "\\-", usage)
        gsub(/-/, "\\-", help)
        return ".TP\n.B " usage "\n" help ".\nDefault: " standard ".\n"
    }
    if (sub(/=.*/, "=", usage))
        return "        " usage "\n"
    return "        -XX:+" substr(usage, 6) " -XX:-" substr(usage, 6) "\n"
}

FNR != NR { if ($0 ~ /@FLAGS@/) printf "%s", flags; else print; next }
/^[A-Z]/ { flags = flags group(substr($0, 1, length($0) - 1)) }
/^  -XX/ { usage = $1; standard = $0; gsub(/.*\(default |\)$/, "", standard) }
/^      / { flags = flags flag(usage, standard, substr($0, 7)) }
