# A source file runs in any Unicode encoding, with CRLF and in the C locale; a code page has to be named.
# hotspot: java refuses most of these
# timeout: 180
mkdir '我的 文件' && cd '我的 文件' || exit
printf '%s\n' '' '// 注释' 'public class 你好 {' \
    '    public static void main(String[] args) { System.out.println("中文 " + "中文".length()); }' '}' > clean.java
{ printf '\xEF\xBB\xBF'; sed 's/$/\r/' clean.java; } > 'bom and crlf.java'
iconv -f UTF-8 -t UTF-16 clean.java > utf16.java
iconv -f UTF-8 -t UTF-16BE clean.java > unmarked.java
iconv -f UTF-8 -t GBK clean.java > gbk.java
for file in clean 'bom and crlf' utf16 unmarked; do "$VM" "$file.java"; done
LC_ALL=C "$VM" clean.java
"$VM" gbk.java; echo "status $?"
"$VM" -XX:SourceEncoding=GBK gbk.java
"$VM" -XX:SourceEncoding=Klingon gbk.java; echo "status $?"
cp clean.java CAPITALS.JAVA && "$VM" CAPITALS.JAVA
sed 's/^    /\xC2\xA0/' clean.java > pasted.java
"$VM" pasted.java; echo "status $?"
