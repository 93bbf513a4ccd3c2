# The collector works alike with wide class pointers and with wide references.
# timeout: 90
for layout in -XX:-UseCompressedClassPointers -XX:-UseCompressedOops; do
    "$VM" "$layout" -Xmx64m -Xmn2m -cp "$CLASSES" OldObjectsHoldYoungOnes
    "$VM" "$layout" -Xmx32m -cp "$CLASSES" ReferenceStrengths
    "$VM" "$layout" -Xmx32m -cp "$CLASSES" IdentityHashSurvivesGc
done
