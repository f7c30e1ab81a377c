namespace Twin.SystemTests;

public class ReleasedDigestTests(RunningSystem system) : SystemTest(system)
{
    [Theory]
    [MemberData(nameof(ReleasedDigests.Cases), MemberType = typeof(ReleasedDigests))]
    public async Task A_distributed_run_has_the_digest_that_the_release_gave_it(string flags, string digest)
    {
        var run = await Runs.RunAsync([.. ReleasedDigests.Arguments(flags), .. Server]).InTime();

        Assert.Equal(digest, run.Digest());
    }
}
