//go:build unix

package e2e

import "testing"

func TestASweepIsTheSameHoweverItIsSplit(t *testing.T) {
	t.Parallel()
	need(t, "parallel")
	const sweep = "abrtui sweep vbr-background --duration 300ms --seeds 10 " +
		"--vary algorithm=erica,maxmin --vary defaults.rif=1,1/16 "
	folder := t.TempDir()
	plain := must(t, folder, sweep+"--json")

	must(t, folder, "parallel --will-cite "+sweep+"--out part{} --shard {}/3 ::: 1 2 3")
	merged := must(t, folder, "abrtui sweep --merge part3 part1 part2 --json")
	if merged != plain {
		t.Errorf("merged:\n%s\nplain:\n%s", merged, plain)
	}
	fails(t, folder, "abrtui sweep --merge part1 part3", statusFailed, "2/3")
	fails(t, folder, sweep+"--out part1 --seed 9", statusBadUsage, "part1", "a different sweep")

	killed := startShell(t, folder, "GOMAXPROCS=1 exec "+sweep+"--out kept")
	awaitFile(t, folder+"/kept/run*")
	_ = killed.Process.Kill()
	_ = killed.Wait()
	resumed := must(t, folder, sweep+"--out kept --json")
	if resumed != plain {
		t.Errorf("resumed:\n%s\nplain:\n%s", resumed, plain)
	}
}
