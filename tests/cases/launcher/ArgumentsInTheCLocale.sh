# Chinese names survive the C locale, on the command line and in an argument file from Windows.
# hotspot: java turns them into question marks
echo 'public class 你好 { public static void main(String[] a) { System.out.println(a[0] + a[0].length()); } }' > 你好.java
"$JDK/bin/javac" -encoding UTF-8 -d '类 们' 你好.java
printf '%s\r\n' '-cp "类 们"' '' '你好 参数' | iconv -f UTF-8 -t UTF-16 > options
LC_ALL=C "$VM" -cp '类 们' 你好 参数
env -u LC_ALL LANG=C "$VM" @options
