# A compact source file with an instance main uses a class from a file beside it.
# since: 25
# timeout: 120
echo 'void main() { IO.println(new Greeting("two files")); }' > Hello.java
echo 'record Greeting(String text) {}' > Greeting.java
"$VM" Hello.java
