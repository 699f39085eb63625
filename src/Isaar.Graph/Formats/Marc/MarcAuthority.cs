using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Marc;

/// <summary>Maps one MARC 21 authority record to ISAAR(CPF), and keeps count of what it leaves.</summary>
internal sealed partial class MarcAuthority : IMarcAuthority
{
    private const string TitleOrSubdivision = "tvxyz";

    private readonly MarcRecord marc;
    private readonly TrackedFields fields;
    private readonly MarcDates dates;
    private readonly string? stated;
    private readonly string? language;

    public MarcAuthority(MarcRecord marc, string? defaultLanguage)
    {
        this.marc = marc;
        fields = new(marc);
        stated = LanguageCodes.ToTag(fields.Values("040", "b").FirstOrDefault());
        language = stated ?? defaultLanguage;
        dates = new(fields, language);
    }

    public Message? WhyNoAgent()
    {
        if (marc.Type is not (null or 'z'))
        {
            return new Message("part-marc-not-authority");
        }

        return marc.Fields.FirstOrDefault(field => field.Tag.StartsWith('1')) switch
        {
            null => new Message("part-marc-no-heading"),
            { Tag: "100" or "110" or "111" } name when name.First(TitleOrSubdivision) is null => null,
            { Tag: "100" or "110" or "111" } name when name.First("t") is null => new Message("part-marc-subdivided"),
            { Tag: "100" or "110" or "111" or "130" } => new Message("part-marc-works"),
            { Tag: "150" } => new Message("part-marc-topics"),
            { Tag: "151" } => new Message("part-marc-places"),
            { Tag: "155" } => new Message("part-marc-genres"),
            var other => new Message("part-marc-other-heading", other.Tag),
        };
    }

    public AuthorityRecord Read()
    {
        var heading = marc.Fields.First(field => field.Tag.StartsWith('1'));
        var (existence, ofActivity) = dates.Existence(heading, TypeOf(heading));
        var lccn = fields.Values("010", "a").Select(Compact).FirstOrDefault();
        var id = marc.Control("001") ?? lccn;
        var keeper = marc.Control("003")
            ?? (id is not null && Compact(id) == lccn ? "DLC" : fields.Values("040", "a").FirstOrDefault());
        string?[] numbers =
        [
            id is null || keeper is null ? null : $"({keeper}){Compact(id)}",
            lccn is null ? null : $"(DLC){lccn}",
            .. fields.Values("010", "z").Select(old => $"(DLC){Compact(old)}"),
            .. fields.Values("035", "a").Select(Compact),
            // The GND lists here the numbers of records that were merged into this one, which others still cite.
            .. keeper == "DE-101" ? fields.Values("035", "z").Select(Compact) : [],
        ];
        return new AuthorityRecord
        {
            EntityType = TypeOf(heading),
            OtherEntityTypes =
            [
                .. fields
                    .Values("368", "a")
                    .Concat(fields.Values("376", "a"))
                    .Concat(heading.Tag == "111" ? ["meeting"] : []),
            ],
            AuthorizedNames = [.. Names('1')],
            ParallelNames = [.. OtherScripts('1')],
            StandardizedNames = [.. Names('7')],
            OtherNames =
            [
                .. Names('4')
                    .Concat(OtherScripts('4'))
                    .Concat(
                        fields.Values("378", "q").Select(fuller => new Name { Text = fuller, Type = "fuller form" })
                    )
                    .Distinct(),
            ],
            Identifiers =
            [
                .. fields
                    .Tagged("024", "a2")
                    .Where(field => field.First("a") is not null)
                    .Select(field => new Identifier(field.First("a")!, field.First("2"))),
            ],
            SameAs =
            [
                .. fields
                    .Values("024", "01")
                    .Concat(fields.Values("024", "a"))
                    .Concat(fields.Values($"{heading.Tag}", "01"))
                    .Where(Claims.IsUrl)
                    .Distinct()
                    .Select(url => new Citation { Url = url }),
            ],
            DatesOfExistence = [.. existence],
            DatesOfActivity = ofActivity,
            History = [.. Texts("678", "abu").Concat(Texts("665", "a")).Concat(Texts("680", "ia"))],
            Places = [.. Places()],
            Functions = [.. Descriptors("372", "a")],
            Occupations = [.. Descriptors("374", "a"), .. Professions()],
            LocalDescriptions =
            [
                .. Descriptors("375", "a", "gender").Select(GndCodes.GenderInWords),
                .. Descriptors("377", "al", "language used"),
                .. Descriptors("368", "bc", "designation"),
                .. Descriptors("368", "d", "title"),
                .. Descriptors("376", "b", "prominent member"),
                .. Descriptors("376", "c", "hereditary title"),
            ],
            Relations = [.. Agents('5', "wi4019").Select(field => RelationOf(field, TypeOf(heading))).Concat(Groups())],
            RecordId = id,
            OtherRecordIds = [.. numbers.OfType<string>().Distinct().Select(number => new Identifier(number, "MARC"))],
            Institutions =
            [
                .. fields
                    .Values("040", "acd")
                    .Prepend(keeper)
                    .OfType<string>()
                    .Distinct()
                    .Select(code => new Institution(Code: code)),
            ],
            Rules = [.. fields.Values("040", "e").Select(rules => new Citation { Abbreviation = rules, Text = rules })],
            Status = marc.Status,
            LevelOfDetail = marc.Leader.ElementAtOrDefault(17) switch
            {
                'n' => LevelOfDetail.Full,
                'o' => LevelOfDetail.Partial,
                _ => null,
            },
            MaintenanceEvents = marc.LastChange,
            Languages =
            [
                .. fields
                    .Values("040", "b")
                    .Select(code => new LanguageUse { Language = stated, LanguageText = stated is null ? code : null }),
            ],
            Sources =
            [
                .. fields
                    .Tagged("670", "abu")
                    .Select(field => new Citation { Text = field.Joined("ab"), Url = field.First("u") }),
            ],
            MaintenanceNotes = [.. Texts("667", "a").Concat(Texts("682", "ia"))],
        };
    }

    public IEnumerable<Message> Unmapped() => marc.Fields.SelectMany(Unmapped).Distinct();

    private IEnumerable<Message> Unmapped(MarcField field) =>
        field.Tag switch
        {
            ['4' or '5' or '7', ..] when field.First(TitleOrSubdivision) is not null =>
            [
                new Message("part-marc-with-title", field.Tag),
            ],
            "880" when Linked(field) is null => [new Message("part-marc-880", field.First("6")?.Split('-')[0])],
            "880" => [],
            "550" when IsProfession(field) => [],
            _ => fields.Unread(field),
        };

    private IEnumerable<Prose> Texts(string tag, string codes) => fields.Texts(tag, codes, language);

    private IEnumerable<MarcField> Agents(char block, string moreCodes) =>
        fields
            .Tagged([$"{block}00", $"{block}10", $"{block}11"], tag => NameCodes(tag) + moreCodes)
            .Where(field => field.First(TitleOrSubdivision) is null && NameOf(field).Length > 0);

    private IEnumerable<Name> Names(char block) =>
        Agents(block, block == '1' ? "" : "i2")
            .Select(field =>
                field.ToName(NameOf) with
                {
                    Type = field.First("i")?.TrimEnd(':', ' '),
                    Rules = [.. field.All("2")],
                }
            );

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
            .Select(field => field.ToName(NameOf))
            .Where(name => name.Text.Length > 0);

    private IEnumerable<Descriptor> Places() =>
        [
            .. Descriptors("370", "a", "birth"),
            .. Descriptors("370", "b", "death"),
            .. Descriptors("370", "c", "country"),
            .. Descriptors("370", "e", "residence"),
            .. Descriptors("370", "f"),
            .. fields.Tagged("551", "a4iw9").SelectMany(field => Descriptors(field, "a", GndCodes.PlaceRole(field))),
            .. fields
                .Tagged("371", "abcde")
                .Where(field => field.First("abcde") is not null)
                .Select(field => new Descriptor
                {
                    Role = "address",
                    Terms = [.. field.All("abcde").Select(line => new DescriptorTerm { Text = line.TrimEnd(',') })],
                }),
        ];

    private IEnumerable<Descriptor> Descriptors(string tag, string codes, string? role = null) =>
        fields.Tagged(tag, codes + "st2uv").SelectMany(field => Descriptors(field, codes, role));

    private IEnumerable<Descriptor> Descriptors(MarcField field, string codes, string? role) =>
        from text in field.All(codes)
        select new Descriptor
        {
            Terms = [new() { Text = text, Vocabulary = field.First("2") }],
            Role = role,
            Dates = dates.PeriodOf(field),
            Citations = field.First("uv") is null ? [] : [new() { Text = field.Joined("v"), Url = field.First("u") }],
        };

    // The Gemeinsame Normdatei gives an occupation as a related topic.
    private IEnumerable<Descriptor> Professions() =>
        marc.Fields.Where(IsProfession).SelectMany(field => Descriptors(field, "a", null)).Distinct();

    private static bool IsProfession(MarcField field) => field.Tag == "550" && GndCodes.Of(field) is "beru" or "berc";

    private IEnumerable<Relation> Groups() =>
        from field in fields.Tagged("373", "ast")
        from name in field.All("a")
        select new Relation
        {
            Target = new() { Names = [name], EntityType = EntityType.CorporateBody },
            Role = "associated group",
            RoleOf = RoleHolder.Target,
            Dates = dates.PeriodOf(field),
        };

    private Relation RelationOf(MarcField field, EntityType own) =>
        MarcRelations.Read(field, NameOf(field), TypeOf(field), own) with
        {
            Dates = dates.PeriodOf(field),
        };

    private static EntityType TypeOf(MarcField field) =>
        field switch
        {
            { Tag: [_, not '0', ..] } => EntityType.CorporateBody,
            { Indicator: '3' } => EntityType.Family,
            _ => EntityType.Person,
        };

    // In a meeting's name $e is a subordinate unit; elsewhere it is a relator.
    private static string NameCodes(string tag) => tag[2] == '1' ? "acdegnq" : "abcdgjnq";

    private static string NameOf(MarcField field) =>
        FinalPunctuation().Replace(Punctuated(field).Joined(NameCodes(field.Tag)) ?? "", "");

    // The GND leaves it to the program to set off a body's units and its qualifier.
    private static MarcField Punctuated(MarcField field)
    {
        if (field.Tag is not [_, '1', '0'])
        {
            return field;
        }

        var parts = field
            .Subfields.Where(part => NameCodes(field.Tag).Contains(part.Code) && part.Text.Length > 0)
            .ToList();
        for (var i = 1; i < parts.Count; i++)
        {
            var (code, text) = parts[i];
            var before = parts[i - 1].Text;
            if (code == 'g' && !text.Contains('(') && !text.Contains(')'))
            {
                parts[i] = (code, $"({text})");
            }
            else if (code == 'b' && before[^1] is not ('.' or ',' or ':' or ';'))
            {
                parts[i - 1] = (parts[i - 1].Code, before + ".");
            }
        }

        return field with
        {
            Subfields = parts,
        };
    }

    private static string Compact(string number) => number.Replace(" ", "", StringComparison.Ordinal);

    [GeneratedRegex(@"[,;: ]$|(?<=[\d)])\.$")]
    private static partial Regex FinalPunctuation();
}
