using System.Text;
using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>
/// Invents an archive from a seed: a hierarchy of bodies with chains of succession, the persons who served them,
/// families, one hub, fonds and prose. Both ends state each relation, as real records do, except those of the hub.
/// </summary>
internal sealed class Generator
{
    public const string Institution = "Invented National Archive";

    /// <summary>The body that every tenth record is associated with.</summary>
    public const int Hub = 1;

    private static readonly string[] Syllables =
        "ba bel bor ca chan cor da del dur fa fon gar gui la lan lor ma mar mon na nor pa per ri ros sa sel ta tor va ver vil".Split(
            ' '
        );
    private static readonly string[] Offices =
    [
        "Office",
        "Council",
        "Directorate",
        "Commission",
        "Court",
        "Bureau",
        "Inspectorate",
        "Board",
    ];
    private static readonly string[] Fields =
    [
        "Finance",
        "Roads",
        "Forests",
        "Education",
        "Customs",
        "Health",
        "Mines",
        "Harbours",
        "Justice",
        "Arts",
        "Trade",
        "Posts",
    ];
    private static readonly string[] Occupations =
    [
        "notary",
        "clerk",
        "engineer",
        "magistrate",
        "surveyor",
        "physician",
        "architect",
        "merchant",
    ];
    private static readonly string[] Words =
        "the of and in was by to its for with records office decree reform province survey accounts letters reorganised appointed transferred duties staff council royal municipal register petitions estates revenue inspection abolished created until after during archives minutes".Split(
            ' '
        );

    private readonly int seed;
    private readonly (int From, int To)[] lives;
    private readonly List<(int Other, string Type, int From, int? To)>[] relations;

    public Generator(int count, int seed)
    {
        this.seed = seed;
        var random = new Random(seed);
        lives = new (int, int)[count];
        relations = [.. Enumerable.Range(0, count).Select(_ => new List<(int, string, int, int?)>())];
        for (var i = 0; i < count; i++)
        {
            var from = i < 10 ? 1600 : random.Next(1600, 1950);
            lives[i] = (from, i < 10 ? 2020 : from + random.Next(30, 75));
            if (i >= 10)
            {
                Relate(i, random);
            }
        }
    }

    public static string Id(int i) => Invariant($"INA_{i:0000000}");

    public static bool IsBody(int i) => i % 10 < 4;

    public string Name(int i)
    {
        var random = new Random(seed ^ (i * 7919));
        var dates = Invariant($"({lives[i].From}-{lives[i].To})");
        return TypeOf(i) switch
        {
            "corporateBody" => $"{Pick(random, Offices)} of {Pick(random, Fields)} of {Word(random)} {dates}",
            "family" => $"{Word(random)} family {dates}",
            _ => $"{Word(random)}, {Word(random)} {dates}",
        };
    }

    public void Write(string folder) => Parallel.For(0, lives.Length, i =>
        {
            var box = Directory.CreateDirectory(Path.Combine(folder, Invariant($"{i / 1000:0000}"))).FullName;
            File.WriteAllText(Path.Combine(box, Id(i) + ".xml"), Record(i));
        });

    private static string TypeOf(int i) =>
        IsBody(i) ? "corporateBody"
        : i % 50 == 49 ? "family"
        : "person";

    private static string Pick(Random random, string[] choices) => choices[random.Next(choices.Length)];

    private static string Word(Random random)
    {
        var word = Pick(random, Syllables) + Pick(random, Syllables) + Pick(random, Syllables);
        return char.ToUpperInvariant(word[0]) + word[1..];
    }

    private static string Sentence(Random random) =>
        $"{Word(random)} {string.Join(' ', Enumerable.Range(0, random.Next(8, 24)).Select(_ => Pick(random, Words)))}.";

    private static string Range(int from, int? to) =>
        Invariant($"""<dateRange><fromDate standardDate="{from}-01-01">{from}</fromDate>""")
        + (to is null ? "" : Invariant($"""<toDate standardDate="{to}-12-31">{to}</toDate>"""))
        + "</dateRange>";

    private static int Body(int near) => near - (near % 10) + (near % 4);

    private void Relate(int i, Random random)
    {
        if (IsBody(i))
        {
            if (i % 10 > 0 && random.Next(2) == 0 && lives[i - 1].To < 1950)
            {
                lives[i] = (lives[i - 1].To, lives[i - 1].To + random.Next(10, 70));
                Both(i, i - 1, "temporal-earlier", "temporal-later", lives[i].From, null);
            }

            var (from, to) = lives[i];
            var change = random.Next(4) == 0 ? (from + to) / 2 : to;
            Both(i, Body(i / 8), "hierarchical-parent", "hierarchical-child", from, change);
            if (change < to)
            {
                Both(i, Body(random.Next(i / 8)), "hierarchical-parent", "hierarchical-child", change + 1, to);
            }
        }
        else
        {
            for (var posts = random.Next(1, 3); posts > 0; posts--)
            {
                var start = lives[i].From + random.Next(18, 25);
                Both(
                    i,
                    Body(random.Next(i - 4)),
                    "associative",
                    "associative",
                    start,
                    random.Next(start, lives[i].To + 1)
                );
            }

            if (i % 10 > 4 && random.Next(3) == 0)
            {
                Both(i, i - 1, "family", "family", lives[i].From, null);
            }
        }

        if (i % 10 == 5)
        {
            relations[i].Add((Hub, "associative", lives[i].From + 20, lives[i].To));
        }
    }

    private void Both(int i, int other, string type, string converse, int from, int? to)
    {
        relations[i].Add((other, type, from, to));
        relations[other].Add((i, converse, from, to));
    }

    private string Record(int i)
    {
        var random = new Random(seed + i);
        var (from, to) = lives[i];
        var activity = IsBody(i)
            ? $"<function><term>{Pick(random, Fields)}</term></function>"
            : $"<occupation><term>{Pick(random, Occupations)}</term></occupation>";
        var xml = new StringBuilder(
            $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <eac-cpf xmlns="urn:isbn:1-931666-33-4" xmlns:xlink="http://www.w3.org/1999/xlink">
              <control>
                <recordId>{Id(i)}</recordId>
                <maintenanceStatus>new</maintenanceStatus>
                <maintenanceAgency><agencyName>{Institution}</agencyName></maintenanceAgency>
                <languageDeclaration><language languageCode="eng">English</language><script scriptCode="Latn"/></languageDeclaration>
                <maintenanceHistory><maintenanceEvent><eventType>created</eventType><eventDateTime>2020-03-02</eventDateTime><agentType>machine</agentType><agent>Generator</agent></maintenanceEvent></maintenanceHistory>
              </control>
              <cpfDescription>
                <identity>
                  <entityType>{TypeOf(i)}</entityType>
                  <nameEntry xml:lang="eng"><part>{Name(i)}</part><authorizedForm>local</authorizedForm></nameEntry>
                  {(i % 3 == 0 ? $"<nameEntry><part>{Word(random)} {Word(random)}</part></nameEntry>" : "")}
                </identity>
                <description>
                  <existDates>{Range(from, to)}</existDates>
                  <place><placeRole>seat</placeRole><placeEntry>{Word(
                new Random(random.Next(400))
            )}</placeEntry></place>
                  {activity}
                  <biogHist>{string.Concat(
                Enumerable.Range(0, random.Next(1, 4)).Select(_ => $"<p>{Sentence(random)} {Sentence(random)}</p>")
            )}</biogHist>
                </description>
                <relations>

            """
        );
        foreach (var relation in relations[i])
        {
            xml.Append(
                    Invariant(
                        $"""      <cpfRelation cpfRelationType="{relation.Type}" xlink:type="simple" xlink:href="{Id(relation.Other)}">"""
                    )
                )
                .Append(
                    Invariant(
                        $"<relationEntry>{Name(relation.Other)}</relationEntry>{Range(relation.From, relation.To)}</cpfRelation>\n"
                    )
                );
        }

        for (var fonds = random.Next(IsBody(i) ? 3 : 2); fonds > 0; fonds--)
        {
            xml.Append(
                    Invariant(
                        $"""      <resourceRelation resourceRelationType="creatorOf" xlink:type="simple" xlink:href="INA_F_{i}_{fonds}">"""
                    )
                )
                .Append(
                    Invariant(
                        $"<relationEntry>Papers on {Pick(random, Fields)} in {Word(random)}</relationEntry>{Range(from, to)}</resourceRelation>\n"
                    )
                );
        }

        return xml.Append("    </relations>\n  </cpfDescription>\n</eac-cpf>\n").ToString();
    }
}
