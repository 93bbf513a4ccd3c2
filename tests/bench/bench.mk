# BENCH passes arguments on, as in `make bench BENCH='locks --runs 5'`.
.PHONY: bench
bench: $(VM)
	$(PYTHON) -m tests.bench.compare --vm $(VM) $(BENCH)
