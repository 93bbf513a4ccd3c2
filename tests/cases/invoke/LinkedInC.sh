# The sites that compilers emit all the time are linked without the library's adapters, which are slow to load.
# hotspot: it always loads them. Here only HandleLookups, which uses real method handles, should.
for program in Concatenation RecordEdges LambdaClasses HandleLookups; do
    "$VM" -verbose:class -cp "$CLASSES" "$program" > loaded || exit
    if grep -q 'java.lang.invoke.LambdaForm' loaded; then
        echo "$program loads LambdaForm"
    else
        echo "$program does not"
    fi
done
