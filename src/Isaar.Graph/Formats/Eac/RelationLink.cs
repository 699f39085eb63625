using Isaar.Graph.Formats.Xml;

namespace Isaar.Graph.Formats.Eac;

/// <summary>What a relation of either version says of its other end, in one shape.</summary>
internal sealed class RelationLink
{
    public RelationLink(SourceElement element, string? recordId, EacContext context)
    {
        Element = element;
        var target = element.Child("targetEntity");
        Identify(element["href"] ?? target?["valueURI"]);
        ReadEntries(target, recordId);
        if (
            Identifiers.Count == 0
            && target?["target"] is { } reference
            && context.ById(reference.Split(' ')[0]) is null
        )
        {
            Identify(reference);
        }

        if (Names.Count == 0 && (element["title"] ?? element["linkTitle"]) is { } title)
        {
            Names.Add(title);
        }

        TargetType = LocalName(target?["targetType"] ?? element["role"]);
        AddType(element["cpfRelationType"] ?? element["resourceRelationType"] ?? element["functionRelationType"]);
        AddType(element["arcrole"]);
        foreach (var type in element.All("relationType"))
        {
            AddType(type.Text() ?? type["valueURI"]);
        }

        Roles = [.. element.All("targetRole").Select(role => role.Text()).OfType<string>()];
    }

    public SourceElement Element { get; }

    public List<string> Names { get; } = [];

    public List<string> Identifiers { get; } = [];

    public List<string> Types { get; } = [];

    public List<string> Roles { get; }

    public string? TargetType { get; }

    /// <summary>The type of the entry that names the other end. Producers use it for the relation, and for what that end is.</summary>
    public string? EntryType { get; private set; }

    public string? ReferenceCode { get; private set; }

    /// <summary>The entries that name the archive which keeps the other end, its name before its code.</summary>
    public List<SourceElement> Agency { get; } = [];

    private static string? LocalName(string? term) =>
        term is not null
        && (term.StartsWith("http", StringComparison.Ordinal) || term.StartsWith("rico:", StringComparison.Ordinal))
        && term[(term.AsSpan().LastIndexOfAny('#', '/', ':') + 1)..] is { Length: > 0 } local
            ? local
            : term;

    private static bool IsFragment(SourceElement entry) =>
        entry.Nodes is [string raw] && raw.StartsWith('#') && !raw.Contains(' ');

    private void ReadEntries(SourceElement? target, string? recordId)
    {
        var entries = (target ?? Element)
            .Children.Where(child => child.Name is "relationEntry" or "componentEntry" or "part")
            .ToList();
        var hasFull = entries.Exists(entry => entry["localType"] == "full");
        List<string> parts = [];
        foreach (var entry in entries)
        {
            var type = entry["localType"];
            switch (IsFragment(entry) ? "identifier" : type?.ToLowerInvariant())
            {
                case "identifier":
                    Identify(entry.Text());
                    break;
                case "isbn" or "issn":
                    Identify(entry.Text());
                    EntryType ??= type;
                    break;
                case "id" or "unitid" or "referencecode":
                    Identify(entry.Text());
                    ReferenceCode ??= entry.Text();
                    break;
                case "agencyname" or "repository":
                    Agency.Insert(0, entry);
                    break;
                case "agencycode":
                    Agency.Add(entry);
                    break;
                case var _ when !hasFull || type is "full" or "otherName":
                    ReadName(entry, target is null || type == "otherName" ? Names : parts, recordId);
                    break;
            }
        }

        if (parts.Count > 0)
        {
            Names.Insert(0, NameParts.Join(parts));
        }
    }

    private void ReadName(SourceElement entry, List<string> names, string? recordId)
    {
        if (entry["localType"] is not ("full" or "otherName" or "title"))
        {
            // In 2010 a type is a URI, so its spaces may be escaped.
            EntryType ??= entry["localType"]?.Replace("%20", " ", StringComparison.Ordinal);
        }

        if (entry.Text() is { } text)
        {
            names.Add(text);
        }

        // Some producers give the other record's identifier as the entry's own.
        if (
            Identifiers.Count == 0
            && entry["id"] is { Length: > 3 } id
            && id.Length == recordId?.Length
            && id[..3] == recordId[..3]
        )
        {
            Identify(id);
        }
    }

    private void AddType(string? term)
    {
        if (LocalName(term) is { } type && !Types.Contains(type))
        {
            Types.Add(type);
        }
    }

    private void Identify(string? identifier)
    {
        if (identifier?.TrimStart('#') is { Length: > 0 } value && !Identifiers.Contains(value))
        {
            Identifiers.Add(value);
        }
    }
}
