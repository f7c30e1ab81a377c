namespace Twin.Cli.Tests;

public class ReleasedDigestTests
{
    [Theory]
    [MemberData(nameof(ReleasedDigests.Cases), MemberType = typeof(ReleasedDigests))]
    public async Task A_run_has_the_digest_that_the_release_gave_it(string flags, string digest)
    {
        var run = await Runs.RunAsync(ReleasedDigests.Arguments(flags));

        Assert.Equal(digest, run.Digest());
    }
}
