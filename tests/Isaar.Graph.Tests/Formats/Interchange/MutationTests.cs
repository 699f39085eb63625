using System.Text;
using static Isaar.Graph.Tests.Formats.Interchange.Samples;

namespace Isaar.Graph.Tests.Formats.Interchange;

/// <summary>Damaged files are read or refused with a reason; they never crash or hang a reader.</summary>
public class MutationTests
{
    private static readonly Dictionary<string, byte[]> Seeds = new()
    {
        ["csv"] = Encoding.UTF8.GetBytes(Samples.Table),
        ["atom"] = Encoding.UTF8.GetBytes(
            "sourceAuthorizedFormOfName,targetAuthorizedFormOfName,category,date,startDate,endDate\nWater Board,\"Maré, Zoë\",temporal,c. 1950,1950-01-01,1951\n"
        ),
        ["xlsx"] = Xlsx(["5.1.2", "5.2.1"], ["A", (18323, 1)]),
        ["ead"] = Encoding.UTF8.GetBytes(Ead2002),
        ["marcxml"] = Encoding.UTF8.GetBytes(MarcXml(MarcFields)),
        ["marc"] = Marc(MarcFields),
        ["marc8"] = Marc(["001m", "1003 $a\u00a1\u00e2od\u00e2z, Zo\u00e8e$d1900-"], unicode: false),
        ["turtle"] = Encoding.UTF8.GetBytes(Turtle),
        ["rdfxml"] = Encoding.UTF8.GetBytes(RdfXml),
        ["jsonld"] = Encoding.UTF8.GetBytes(JsonLd),
    };

    public static TheoryData<string> Formats => [.. Seeds.Keys];

    [Theory(Timeout = 300_000)]
    [MemberData(nameof(Formats))]
    public Task Damage_is_survived(string format) =>
        Task.Run(() =>
        {
            var (mutator, survivors) = (new Mutator(6), 0);
            for (var round = 0; round < Mutator.Rounds(300); round++)
            {
                var bytes = mutator.Bytes(Seeds[format]);
                var failure = Record.Exception(() => Read(new(), format == "atom" ? [Seeds["csv"], bytes] : [bytes]));
                Assert.True(failure is null or IsaarException, $"Round {round}: {failure}");
                survivors += failure is null ? 1 : 0;
            }

            // Some damage must get past the first checks, or the mapping was never tried.
            Assert.NotEqual(0, survivors);
        });
}
