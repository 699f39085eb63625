using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Marc;

/// <summary>Hands out the fields of a record, and remembers which subfields were asked for, so that the rest can be reported.</summary>
internal sealed class TrackedFields(MarcRecord marc)
{
    private readonly HashSet<(string Tag, char Code)> read = [];

    public IEnumerable<MarcField> Tagged(string tag, string codes) => Tagged([tag], _ => codes);

    public IEnumerable<MarcField> Tagged(string[] tags, Func<string, string> codesOfTag)
    {
        read.UnionWith(tags.SelectMany(tag => codesOfTag(tag).Select(code => (tag, code))));
        return marc.Fields.Where(field => tags.Contains(field.Tag));
    }

    public IEnumerable<string> Values(string tag, string codes) =>
        Tagged(tag, codes).SelectMany(field => field.All(codes));

    public IEnumerable<Prose> Texts(string tag, string codes, string? language) =>
        Tagged(tag, codes).Select(field => Prose.FromText(field.Joined(codes), language)).OfType<Prose>();

    /// <summary>What nobody asked for in this field.</summary>
    public IEnumerable<Message> Unread(MarcField field)
    {
        if (field.Value is not null)
        {
            return field.Tag is "001" or "003" or "005" ? [] : [Message.Quoted($"MARC {field.Tag}")];
        }

        return field
            .Subfields.Where(subfield => !read.Contains((field.Tag, subfield.Code)))
            .Select(subfield => Message.Quoted($"MARC {field.Tag} ${subfield.Code}"));
    }
}
