using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Vocabulary = Isaar.Graph.Formats.Terms.Vocabulary;

namespace Isaar.Graph.Formats.Marc;

/// <summary>Maps one MARC 21 authority record to ISAAR(CPF), and keeps count of what it leaves.</summary>
internal sealed partial class MarcAuthority(MarcRecord marc, string? defaultLanguage)
{
    private const string TitleOrSubdivision = "tvxyz";

    private readonly HashSet<(string Tag, char Code)> read = [];
    private readonly string? stated = LanguageCodes.ToTag(
        marc.Fields.FirstOrDefault(field => field.Tag == "040")?.First("b")
    );

    private string? Language => stated ?? defaultLanguage;

    public static Message? WhyNoAgent(MarcRecord marc) =>
        marc.Leader.TrimStart() is { Length: 24 } leader && char.IsLetter(leader[6]) && leader[6] != 'z'
            ? new Message("part-marc-not-authority")
            : marc.Fields.FirstOrDefault(field => field.Tag.StartsWith('1')) switch
            {
                null => new Message("part-marc-no-heading"),
                { Tag: "100" or "110" or "111" } name => name.First("t") is not null ? new Message("part-marc-works")
                : name.First(TitleOrSubdivision) is not null ? new Message("part-marc-subdivided")
                : null,
                { Tag: "130" } => new Message("part-marc-works"),
                { Tag: "150" } => new Message("part-marc-topics"),
                { Tag: "151" } => new Message("part-marc-places"),
                { Tag: "155" } => new Message("part-marc-genres"),
                var other => new Message("part-marc-other-heading", other.Tag),
            };

    public AuthorityRecord Read()
    {
        var heading = marc.Fields.First(field => field.Tag.StartsWith('1'));
        var (dates, ofActivity) = Existence(heading);
        var lccn = Values("010", "a").Select(Compact).FirstOrDefault();
        var id = marc.Control("001") ?? lccn;
        var keeper = marc.Control("003")
            ?? (id is not null && Compact(id) == lccn ? "DLC" : Values("040", "a").FirstOrDefault());
        string?[] numbers =
        [
            id is null || keeper is null ? null : $"({keeper}){Compact(id)}",
            lccn is null ? null : $"(DLC){lccn}",
            .. Values("010", "z").Select(old => $"(DLC){Compact(old)}"),
            .. Values("035", "a").Select(Compact),
        ];
        return new AuthorityRecord
        {
            EntityType = TypeOf(heading),
            OtherEntityTypes =
            [
                .. Values("368", "a").Concat(Values("376", "a")).Concat(heading.Tag == "111" ? ["meeting"] : []),
            ],
            AuthorizedNames = [.. Names('1')],
            ParallelNames = [.. OtherScripts('1')],
            StandardizedNames = [.. Names('7')],
            OtherNames =
            [
                .. Names('4')
                    .Concat(OtherScripts('4'))
                    .Concat(Values("378", "q").Select(fuller => new Name { Text = fuller, Type = "fuller form" }))
                    .Distinct(),
            ],
            Identifiers =
            [
                .. Fields("024", "a2")
                    .Where(field => field.First("a") is not null)
                    .Select(field => new Identifier(field.First("a")!, field.First("2"))),
            ],
            SameAs =
            [
                .. Values("024", "01")
                    .Concat(Values("024", "a"))
                    .Concat(Values($"{heading.Tag}", "01"))
                    .Where(Claims.IsUrl)
                    .Distinct()
                    .Select(url => new Citation { Url = url }),
            ],
            DatesOfExistence = [.. dates],
            DatesOfActivity = ofActivity,
            History = [.. Texts("678", "abu").Concat(Texts("665", "a")).Concat(Texts("680", "ia"))],
            Places = [.. Places()],
            Functions = [.. Descriptors("372", "a")],
            Occupations = [.. Descriptors("374", "a"), .. Professions()],
            LocalDescriptions =
            [
                .. Descriptors("375", "a", "gender"),
                .. Descriptors("377", "al", "language used"),
                .. Descriptors("368", "bc", "designation"),
                .. Descriptors("368", "d", "title"),
                .. Descriptors("376", "b", "prominent member"),
                .. Descriptors("376", "c", "hereditary title"),
            ],
            Relations = [.. Agents('5', "wi401").Select(RelationOf).Concat(Groups())],
            RecordId = id,
            OtherRecordIds = [.. numbers.OfType<string>().Distinct().Select(number => new Identifier(number, "MARC"))],
            Institutions =
            [
                .. Values("040", "acd")
                    .Prepend(keeper)
                    .OfType<string>()
                    .Distinct()
                    .Select(code => new Institution(Code: code)),
            ],
            Rules = [.. Values("040", "e").Select(rules => new Citation { Abbreviation = rules, Text = rules })],
            Status = marc.Leader.ElementAtOrDefault(5) switch
            {
                'n' => RecordStatus.Final,
                'a' or 'c' => RecordStatus.Revised,
                'd' or 'o' or 's' or 'x' => RecordStatus.Deleted,
                _ => null,
            },
            LevelOfDetail = marc.Leader.ElementAtOrDefault(17) switch
            {
                'n' => LevelOfDetail.Full,
                'o' => LevelOfDetail.Partial,
                _ => null,
            },
            MaintenanceEvents = marc.Control("005") is { Length: >= 8 } changed
                ? [new() { Type = MaintenanceEventType.Revised, Date = DateReader.Read(Iso(changed[..8])) }]
                : [],
            Languages =
            [
                .. Values("040", "b")
                    .Select(code => new LanguageUse { Language = stated, LanguageText = stated is null ? code : null }),
            ],
            Sources =
            [
                .. Fields("670", "abu")
                    .Select(field => new Citation { Text = field.Joined("ab"), Url = field.First("u") }),
            ],
            MaintenanceNotes = [.. Texts("667", "a").Concat(Texts("682", "ia"))],
        };
    }

    /// <summary>After <see cref="Read"/>.</summary>
    public IEnumerable<Message> Unmapped() =>
        marc
            .Fields.SelectMany(field =>
                field.Value is not null
                    ? (field.Tag is "001" or "003" or "005" ? [] : [Message.Quoted($"MARC {field.Tag}")])
                : field.Tag is ['4' or '5' or '7', ..] && field.First(TitleOrSubdivision) is not null
                    ? [new Message("part-marc-with-title", field.Tag)]
                : field.Tag == "880"
                    ? (Linked(field) is null ? [new Message("part-marc-880", field.First("6")?.Split('-')[0])] : [])
                : field
                    .Subfields.Where(subfield =>
                        !read.Contains((field.Tag, subfield.Code))
                        && !(IsProfession(field) && subfield.Code is 'a' or '4')
                    )
                    .Select(subfield => Message.Quoted($"MARC {field.Tag} ${subfield.Code}"))
            )
            .Distinct();

    private IEnumerable<MarcField> Fields(string tag, string codes)
    {
        read.UnionWith(codes.Select(code => (tag, code)));
        return marc.Fields.Where(field => field.Tag == tag);
    }

    private IEnumerable<string> Values(string tag, string codes) =>
        Fields(tag, codes).SelectMany(field => field.All(codes));

    private IEnumerable<Prose> Texts(string tag, string codes) =>
        Fields(tag, codes).Select(field => Prose.FromText(field.Joined(codes), Language)).OfType<Prose>();

    private IEnumerable<MarcField> Agents(char block, string moreCodes)
    {
        string[] tags = [$"{block}00", $"{block}10", $"{block}11"];
        read.UnionWith(tags.SelectMany(tag => (NameCodes(tag) + moreCodes).Select(code => (tag, code))));
        return marc.Fields.Where(field =>
            tags.Contains(field.Tag) && field.First(TitleOrSubdivision) is null && NameOf(field).Length > 0
        );
    }

    private IEnumerable<Name> Names(char block) =>
        Agents(block, block == '1' ? "" : "i2")
            .Select(field => new Name
            {
                Text = NameOf(field),
                Type = field.First("i")?.TrimEnd(':', ' '),
                Rules = [.. field.All("2")],
            });

    // An 880 repeats, in another script, the field that its $6 names.
    private static MarcField? Linked(MarcField field) =>
        field.Tag == "880"
        && field.First("6") is ['1' or '4', '0' or '1', '0' or '1', ..] link
        && field.First(TitleOrSubdivision) is null
            ? field with
            {
                Tag = link[..3],
            }
            : null;

    private IEnumerable<Name> OtherScripts(char block) =>
        marc
            .Fields.Select(Linked)
            .OfType<MarcField>()
            .Where(field => field.Tag[0] == block)
            .Select(NameOf)
            .Where(text => text.Length > 0)
            .Select(text => new Name { Text = text });

    private (List<ArchivalDate> Dates, bool OfActivity) Existence(MarcField heading)
    {
        var life = Between("fq", "gr");
        if (life.Count == 0 && heading.Tag != "110" && heading.First("d") is { } worded)
        {
            life = [DateReader.Read(worded.Trim('(', ')', ':', ';', ',', '.', ' '), Language)];
        }

        // $s and $t are a person's years of activity, but were long used for a body's whole existence.
        if (life.Exists(date => date.Period is not null) || Between("s", "t") is not { Count: > 0 } active)
        {
            return (
                life.Count > 0
                    ? life
                    :
                    [
                        .. Fields("548", "a4")
                            .Where(field => field.First("4") is not ("datw" or "datz"))
                            .SelectMany(field => field.All("a"))
                            .Take(1)
                            .Select(text => DateReader.Read(text, Language)),
                    ],
                false
            );
        }

        return (active, TypeOf(heading) == EntityType.Person);

        List<ArchivalDate> Between(string start, string end) =>
            [
                .. SourceDates.Span(
                    null,
                    Values("046", start).Select(Iso).FirstOrDefault(),
                    Values("046", end).Select(Iso).FirstOrDefault(),
                    Language
                ),
            ];
    }

    private IEnumerable<Descriptor> Places() =>
        [
            .. Descriptors("370", "a", "birth"),
            .. Descriptors("370", "b", "death"),
            .. Descriptors("370", "c", "country"),
            .. Descriptors("370", "e", "residence"),
            .. Descriptors("370", "f"),
            .. Descriptors("551", "a"),
            .. Fields("371", "abcde")
                .Where(field => field.First("abcde") is not null)
                .Select(field => new Descriptor
                {
                    Role = "address",
                    Terms = [.. field.All("abcde").Select(line => new DescriptorTerm { Text = line.TrimEnd(',') })],
                }),
        ];

    private IEnumerable<Descriptor> Descriptors(string tag, string codes, string? role = null) =>
        from field in Fields(tag, codes + "st2uv")
        from text in field.All(codes)
        select new Descriptor
        {
            Terms = [new() { Text = text, Vocabulary = field.First("2") }],
            Role = role,
            Dates = [.. PeriodOf(field)],
            Citations = field.First("uv") is null ? [] : [new() { Text = field.Joined("v"), Url = field.First("u") }],
        };

    // The Gemeinsame Normdatei gives an occupation as a related topic.
    private IEnumerable<Descriptor> Professions() =>
        marc
            .Fields.Where(IsProfession)
            .SelectMany(field => field.All("a"))
            .Select(text => new Descriptor { Terms = [new() { Text = text }] });

    private static bool IsProfession(MarcField field) => field.Tag == "550" && field.First("4") is "beru" or "berc";

    private IEnumerable<Relation> Groups() =>
        from field in Fields("373", "ast")
        from name in field.All("a")
        select new Relation
        {
            Target = new() { Names = [name], EntityType = EntityType.CorporateBody },
            Role = "associated group",
            RoleOf = RoleHolder.Target,
            Dates = [.. PeriodOf(field)],
        };

    // $w, $i and $4 all say what the other entity is.
    private static Relation RelationOf(MarcField field)
    {
        var role = field.First("i")?.TrimEnd(':', ' ');
        var meaning = field.First("w")?[0] switch
        {
            'a' => Vocabulary.Relation("temporal-earlier"),
            'b' => Vocabulary.Relation("temporal-later"),
            't' => Vocabulary.Relation("hierarchical-parent"),
            _ => field
                .All("i4")
                .Select(word => Designator(word.TrimEnd(':', ' ')))
                .FirstOrDefault(found => found is not null),
        };
        var identifiers = field
            .All("01")
            .Select(Compact)
            .SelectMany(id =>
                LcName().Match(id) is { Success: true } lc ? [id, $"(DLC){lc.Groups[1].Value}"] : new[] { id }
            );
        return new Relation
        {
            Target = new()
            {
                Names = [NameOf(field)],
                Identifiers = [.. identifiers],
                EntityType = TypeOf(field),
            },
            Category = meaning?.Category ?? RelationCategory.Associative,
            Kind = meaning?.Kind,
            Direction = meaning?.Direction ?? Direction.Unstated,
            Role = role,
            RoleOf = role is null ? null : RoleHolder.Target,
        };
    }

    // RDA's designators that do not read as their words suggest: "Founded corporate body" is not the founder, "Family" no category.
    private static RelationMeaning? Designator(string word) =>
        (
            word.ToLowerInvariant() switch
            {
                "product of merger" => (RelationKind.Merger, Direction.Outgoing),
                "component of merger" or "component of a merger" or "absorbed corporate body" => (
                    RelationKind.Merger,
                    Direction.Incoming
                ),
                "absorbing corporate body" => (RelationKind.Merger, Direction.Outgoing),
                "product of split" => (RelationKind.Split, Direction.Outgoing),
                "predecessor of split" => (RelationKind.Split, Direction.Incoming),
                "founded corporate body"
                or "founded corporate body of person"
                or "founded corporate body of corporate body" => (RelationKind.Foundation, Direction.Outgoing),
                "founding corporate body" or "founding family" => (RelationKind.Foundation, Direction.Incoming),
                "corporate body" or "membership corporate body" => (RelationKind.Membership, Direction.Incoming),
                "corporate member" or "family member" => (RelationKind.Membership, Direction.Outgoing),
                "chief executive" => (RelationKind.Leadership, Direction.Incoming),
                "chief executive of" => (RelationKind.Leadership, Direction.Outgoing),
                "graduate of" => (RelationKind.Study, Direction.Incoming),
                "graduate" => (RelationKind.Study, Direction.Outgoing),

                // The codes of the Gemeinsame Normdatei.
                "vorg" => (RelationKind.Succession, Direction.Incoming),
                "nach" => (RelationKind.Succession, Direction.Outgoing),
                "adue" => (RelationKind.Subordination, Direction.Incoming),
                "grue" => (RelationKind.Foundation, Direction.Incoming),
                _ => ((RelationKind Kind, Direction Direction)?)null,
            }
        )
            is { } known
            ? new(known.Kind.UsualCategory(), known.Kind, known.Direction, RoleHolder.Target)
            : Vocabulary.Relation(word == "bezf" ? "family" : word);

    private IEnumerable<ArchivalDate> PeriodOf(MarcField field) =>
        SourceDates.Span(
            null,
            field.All("s").Select(Iso).FirstOrDefault(),
            field.All("t").Select(Iso).FirstOrDefault(),
            Language
        );

    private static EntityType TypeOf(MarcField field) =>
        field.Tag[1] != '0' ? EntityType.CorporateBody
        : field.Indicator == '3' ? EntityType.Family
        : EntityType.Person;

    // In a meeting's name $e is a subordinate unit; elsewhere it is a relator.
    private static string NameCodes(string tag) => tag[2] == '1' ? "acdegnq" : "abcdgjnq";

    private static string NameOf(MarcField field) =>
        FinalPunctuation().Replace(field.Joined(NameCodes(field.Tag)) ?? "", "");

    private static string Compact(string number) => number.Replace(" ", "", StringComparison.Ordinal);

    private static string Iso(string date) =>
        date.All(char.IsAsciiDigit) && date.Length is 6 or 8
            ? (date.Length == 8 ? date.Insert(6, "-") : date).Insert(4, "-")
            : date;

    [GeneratedRegex(@"[,;: ]$|(?<=[\d)])\.$")]
    private static partial Regex FinalPunctuation();

    [GeneratedRegex(@"^https?://id\.loc\.gov/(?:authorities/names|rwo/agents)/(\w+)")]
    private static partial Regex LcName();
}
