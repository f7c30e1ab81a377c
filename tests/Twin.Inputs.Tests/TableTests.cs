using System.Text;
using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Tests;

public sealed class TableTests
{
    [Theory]
    [InlineData("hour,soc\n0,0.5\n1,0.625\n")]
    [InlineData("My profile\r\n\r\nHour;SoC\r\n0;0,5\r\n;\r\n1;0,625")]
    [InlineData("sep=|\n hour | soc \n0|.5\n1|6.25E-1\n")]
    [InlineData("hour\tsoc\r0\t\"0,5\"\r1\t0,625\r")]
    [InlineData("\"hour,soc\"\n\"0,\"\"0.5\"\"\"\n\"1,0.625\"\n")]
    [InlineData("hour,soc,note\n0,0.5,\"two\nlines\"\n1,0.625,a 5\" cell\n")]
    [InlineData("hour,soc,note\n0,0.5,\"left open\n1,0.625,closed\"\n")]
    [InlineData("hour soc\n0   0.5\n1   0.625\n")]
    public void A_table_without_times_reads_however_it_was_saved(string text)
    {
        var table = Read(text);

        Assert.Equal([0.5, 0.625], table.Numbers(table.IndexOf("soc")));
    }

    [Theory]
    [InlineData("1.234,5|7", 1234.5)]
    [InlineData("1,234.5|7", 1234.5)]
    [InlineData("1 234,5|7", 1234.5)]
    [InlineData("1'234.5|7", 1234.5)]
    [InlineData("−0,5|7", -0.5)]
    [InlineData("1,234|0,5", 1.234)]
    [InlineData("1.234|0.500", 1.234)]
    [InlineData("1.234|2.000,5", 1234)]
    [InlineData("n/e|7", double.NaN)]
    public void The_column_settles_the_decimal_mark(string cells, double first) =>
        Assert.Equal(first, Read("hour;soc\n0;" + cells.Replace("|", "\n1;", StringComparison.Ordinal)).Numbers(1)[0]);

    [Theory]
    [InlineData("hour;soc\n0;1,234\n1;987", "line 2: '1,234' in column 'soc' could be")]
    [InlineData("hour;soc\n0;0,5\n1;1.234", "line 3: '1.234' in column 'soc' could be")]
    [InlineData("hour;soc\n0;1,23,4\n1;2", "line 2: '1,23,4' in column 'soc' is not a number")]
    [InlineData("hour;soc\n0;1e999\n1;2", "line 2: '1e999' in column 'soc' is not a number")]
    [InlineData("hour;soc\n\n0;1\n1;Infinity", "line 4: 'Infinity'")]
    [InlineData("hour,soc\n0,0,5\n1,0,6", "line 2: it has 3 cells, and the header 2")]
    public void A_doubtful_number_is_refused_with_its_line(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<BadInputException>(() => Read(text).Numbers(1)).Message,
            StringComparison.Ordinal
        );

    private static Table Read(string text) => Table.Read(new("profile.csv", Encoding.UTF8.GetBytes(text)), "soc");
}
