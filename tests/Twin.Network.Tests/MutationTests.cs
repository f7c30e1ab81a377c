using System.Text;
using System.Text.RegularExpressions;
using Twin.Contracts;
using Twin.Inputs.Networks;
using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Network.Tests;

/// <summary>Whatever is done to a network's files, they give finite figures or one refusal that names a file.</summary>
public partial class MutationTests
{
    private static readonly string[] Hostile =
    [
        .. "0 -1 1e308 1e-308 1e11 1e-11 NaN null true 4 2.5 [] [1 ( \" ' = . .. ~ ! /* | { } , é \0 \\ \\ud800".Split(
            ' '
        ),
        "",
        "\n",
        "\nClear\n",
        "\nRedirect Master.dss\n",
    ];

    [Theory]
    [InlineData("street", 1500)]
    [InlineData("small pandapower", 1500)]
    [InlineData("csiro-j", 100)]
    [InlineData("cigre-lv", 60)]
    public void A_mutated_network_ends_in_a_result_or_a_refusal(string name, int trials)
    {
        var files = name switch
        {
            "street" => Given.Street(),
            "small pandapower" => [Given.Pandapower(("switch", "bus element et closed", """[1,0,"l",true]"""))],
            _ => Given.Folder(Checkout.Shared($"cases/networks/{name}")),
        };
        var read = NetworkReader.Read(files).Files;
        var solved = 0;
        for (var seed = 0; seed < trials; seed++)
        {
            var random = new Random(seed);
            var mutated = read.ToArray();
            var place = random.Next(mutated.Length);
            mutated[place] = Mutate(mutated[place], random);
            try
            {
                RequireFinite(NetworkReader.Read(mutated).Model);
                solved++;
            }
            catch (BadInputException refusal)
            {
                Assert.Contains(read, file => refusal.Message.Contains(file.Name, StringComparison.Ordinal));
                Assert.InRange(refusal.Message.Length, 20, 500);
            }
            catch (Exception error)
            {
                Assert.Fail($"Seed {seed}: {error}");
            }
        }

        Assert.InRange(solved, trials / 20, trials - (trials / 20));
    }

    private static void RequireFinite(NetworkModel model)
    {
        var solver = new FlowSolver(new(PackedNetwork.Unpack(PackedNetwork.Pack(model)), new()));
        var kw = Array.ConvertAll(model.Loads, _ => 2.0);
        solver.Solve(kw, kw);
        Assert.True(double.IsFinite(solver.Readings.ToArray().Sum() + solver.LossesKw));
    }

    private static InputFile Mutate(InputFile file, Random random)
    {
        var text = Encoding.UTF8.GetString(file.Content);
        var words = Word().Matches(text);
        var word = words[random.Next(words.Count)];
        var lines = text.Split('\n').ToList();
        var line = random.Next(lines.Count);
        string Replaced(string with) => text[..word.Index] + with + text[(word.Index + word.Length)..];

        var mutated = random.Next(8) switch
        {
            0 => text[..word.Index],
            1 => string.Join('\n', lines.Where((_, index) => index != line)),
            2 => text + "\n" + lines[line],
            3 => Replaced(words[random.Next(words.Count)].Value),
            _ => Replaced(Hostile[random.Next(Hostile.Length)]),
        };
        return file with { Content = Encoding.UTF8.GetBytes(mutated) };
    }

    [GeneratedRegex(@"\d+\.\d+|\w+")]
    private static partial Regex Word();
}
