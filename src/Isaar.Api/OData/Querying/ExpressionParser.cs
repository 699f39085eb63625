using Isaar.Api.OData.Model;
using Isaar.Graph.Common;
using Microsoft.OData;
using Microsoft.OData.Edm;
using Microsoft.OData.UriParser;

namespace Isaar.Api.OData.Querying;

/// <summary>Parses and types the expressions about one kind of row.</summary>
/// <param name="fields">The row's fields, which may include computed ones that its type does not declare.</param>
internal sealed class ExpressionParser(
    IEdmType type,
    IEdmEntitySet? source,
    IReadOnlyList<Field> fields,
    Options options
)
{
    public static ExpressionParser Of(EntitySet set, Options options)
    {
        if (set.IsGrouped)
        {
            return new(new EdmComplexType(Metadata.Namespace, "Group"), null, set.Fields, options);
        }

        return new(Metadata.TypeOf(set), Metadata.Model.EntityContainer.FindEntitySet(set.Name), set.Fields, options);
    }

    /// <summary>Whether an expression is a property of the row itself that is never null.</summary>
    public bool IsRequired(QueryNode node) =>
        node is SingleValuePropertyAccessNode { Source: ResourceRangeVariableReferenceNode } access
        && fields.Any(field => field.Required && field.Name == access.Property.Name);

    public FilterClause Filter(string text) => Parse("$filter", "$filter", text, parser => parser.ParseFilter());

    public OrderByClause OrderBy(string text) => Parse("$orderby", "$orderby", text, parser => parser.ParseOrderBy());

    /// <summary>One expression of any primitive type, which is what a term of <c>$orderby</c> is.</summary>
    public SingleValueNode Value(string option, string text)
    {
        var expression = Parse(option, "$orderby", $"({text})", parser => parser.ParseOrderBy()).Expression;
        if (expression.TypeReference?.IsPrimitive() == false)
        {
            throw Refusal.Bad(new Message("odata-not-primitive", text));
        }

        return expression;
    }

    private T Parse<T>(string option, string parsedAs, string text, Func<ODataQueryOptionParser, T> parse)
    {
        Dictionary<string, string> texts = new() { [parsedAs] = ExpressionText.Expand(text, options) };
        var parser = new ODataQueryOptionParser(Metadata.Model, type, source, texts)
        {
            Resolver = new Resolver(type, fields) { EnableCaseInsensitive = true },
        };
        try
        {
            return parse(parser);
        }
        catch (ODataException e)
        {
            throw Refusal.Bad(new Message("odata-expression-rejected", option, text, e.Message));
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // The parser fails on some malformed expressions with exceptions whose words are not meant for a user.
            throw Refusal.Bad(new Message("odata-expression-unreadable", option, text));
        }
    }

    /// <summary>Keywords may come in any case, and property names may not.</summary>
    private sealed class Resolver(IEdmType row, IReadOnlyList<Field> fields) : ODataUriResolver
    {
        public override IEdmProperty? ResolveProperty(IEdmStructuredType type, string propertyName)
        {
            var declared = type.FindProperty(propertyName);
            if (declared?.Type is IEdmPrimitiveTypeReference { IsNullable: false } required)
            {
                // The parser would refuse a list that holds null, as in name in ('Mint', null).
                var optional = EdmCoreModel.Instance.GetPrimitive(required.PrimitiveKind(), true);
                return new EdmStructuralProperty(type, propertyName, optional);
            }

            var field = fields.FirstOrDefault(field => field.Name == propertyName);
            if (declared is not null || field is null || !ReferenceEquals(type, row))
            {
                return declared;
            }

            return new EdmStructuralProperty(type, field.Name, TypeOf(field));
        }

        public override void PromoteBinaryOperandTypes(
            BinaryOperatorKind binaryOperatorKind,
            ref SingleValueNode leftNode,
            ref SingleValueNode rightNode,
            out IEdmTypeReference typeReference
        )
        {
            leftNode = Unquoted(leftNode, binaryOperatorKind, rightNode);
            rightNode = Unquoted(rightNode, binaryOperatorKind, leftNode);
            base.PromoteBinaryOperandTypes(binaryOperatorKind, ref leftNode, ref rightNode, out typeReference);
        }

        // In OData 4.01 a quoted literal takes the type that its place calls for, as in startYear eq '1800' or now() sub 'P1D'.
        private static SingleValueNode Unquoted(
            SingleValueNode node,
            BinaryOperatorKind operation,
            SingleValueNode other
        )
        {
            var kind = other.PrimitiveKind();
            if (kind.IsMoment() && operation is BinaryOperatorKind.Add or BinaryOperatorKind.Subtract)
            {
                kind = EdmPrimitiveTypeKind.Duration;
            }

            if (node is not ConstantNode { Value: string text } || Primitives.Parse(kind, text) is not { } value)
            {
                return node;
            }

            return new ConstantNode(value, text);
        }

        private static IEdmTypeReference TypeOf(Field field)
        {
            if (field.Shape is not { } shape)
            {
                return EdmCoreModel.Instance.GetPrimitive(field.Kind, true);
            }

            var complex = new EdmComplexType(Metadata.Namespace, shape.Name);
            foreach (var part in shape.Fields)
            {
                complex.AddStructuralProperty(part.Name, TypeOf(part));
            }

            return new EdmComplexTypeReference(complex, true);
        }
    }
}

internal static class ExpressionTypes
{
    /// <summary><c>None</c> for null, and for what is not primitive.</summary>
    public static EdmPrimitiveTypeKind PrimitiveKind(this QueryNode node) =>
        (node as SingleValueNode)?.TypeReference?.PrimitiveKind() ?? EdmPrimitiveTypeKind.None;

    /// <summary>The type of a property that holds this value.</summary>
    public static EdmPrimitiveTypeKind PrimitiveKindOrString(this QueryNode node) =>
        node.PrimitiveKind() switch
        {
            EdmPrimitiveTypeKind.None => EdmPrimitiveTypeKind.String,
            // The parser takes a literal such as 2.5 for single precision, but SQLite computes in double.
            EdmPrimitiveTypeKind.Single => EdmPrimitiveTypeKind.Double,
            var kind => kind,
        };

    /// <summary>The node without the conversions that the parser put around it.</summary>
    public static QueryNode Bare(this QueryNode node) => node is ConvertNode convert ? convert.Source.Bare() : node;

    /// <summary>Whether it is a constant other than null.</summary>
    public static bool IsLiteral(this QueryNode node) => node.Bare() is ConstantNode { Value: not null };
}
