import * as z from 'zod/mini';
import {action, child, children, mediaUrl, oneOf} from '../roles.js';

const text = z.optional(z.string());
const number = z.optional(z.number());
const anything = z.optional(z.unknown());
const onUse = z.optional(action());
const flag = (isOn = false) => z._default(z.boolean(), isOn);
const tone = oneOf('neutral', 'info', 'success', 'warning', 'error');
const height = z._default(z.number(), 280);

const options = z.array(z.object({label: z.string(), value: z.string()}));

export const extendedProps = {
  Chart: z.object({
    chartType: oneOf('bar', 'line', 'area', 'scatter', 'pie', 'donut'),
    data: anything,
    series: anything,
    title: text,
    xAxis: text,
    yAxis: text,
    colors: z.optional(z.array(z.string())),
    stacked: flag(),
    showLegend: flag(true),
    height,
    action: onUse,
  }),
  Table: z.object({
    rows: z.unknown(),
    columns: z.optional(
      z.array(
        z.union([
          z.object({
            key: z.string(),
            label: text,
            align: z.optional(z.enum(['start', 'center', 'end'])),
            sortable: flag(true),
          }),
          z.string(),
        ]),
      ),
    ),
    title: text,
    sortBy: text,
    sortDirection: oneOf('ascending', 'descending'),
    rowActions: z.optional(z.array(z.object({label: z.string(), action: action()}))),
  }),
  Timeline: z.object({
    events: z.unknown(),
    layout: oneOf('vertical', 'alternating', 'grouped'),
    groupBy: text,
    title: text,
  }),
  KnowledgeGraph: z.object({
    nodes: z.unknown(),
    edges: anything,
    directed: flag(true),
    title: text,
    height: z._default(z.number(), 340),
    action: onUse,
  }),
  Map: z.object({
    markers: anything,
    center: anything,
    zoom: number,
    title: text,
    height,
    action: onUse,
  }),
  Code: z.object({
    code: z.string(),
    language: text,
    filename: text,
    highlightLines: z.optional(z.array(z.number())),
    showLineNumbers: flag(),
    showCopyButton: flag(true),
  }),
  Document: z.object({
    content: z.string(),
    format: oneOf('markdown', 'html', 'text'),
    title: text,
  }),
  Media: z.object({
    src: mediaUrl(),
    mediaType: oneOf('image', 'video', 'audio'),
    alt: text,
    caption: text,
    fit: oneOf('contain', 'cover', 'fill'),
  }),
  FileUpload: z.object({
    label: text,
    value: anything,
    accept: text,
    maxSize: number,
    maxFiles: z._default(z.number(), 1),
    action: onUse,
  }),
  Artifact: z.object({html: z.string(), css: text, js: text, title: text, height}),
  Custom: z.object({
    rendererKey: text,
    title: text,
    props: anything,
    actions: z.optional(z.array(z.object({label: z.string(), action: action()}))),
  }),
  Badge: z.object({text: z.string(), tone}),
  Chip: z.object({label: z.string(), icon: text, selected: z.optional(z.boolean()), action: onUse}),
  Alert: z.object({title: text, message: text, tone}),
  Avatar: z.object({url: z.optional(mediaUrl()), name: text}),
  IconButton: z.object({
    icon: z.string(),
    label: text,
    variant: oneOf('default', 'primary', 'borderless'),
    action: action(),
  }),
  ProgressBar: z.object({value: number, max: z._default(z.number(), 100), label: text}),
  Loading: z.object({label: text}),
  Switch: z.object({label: z.string(), value: z.boolean()}),
  Select: z.object({
    label: text,
    value: text,
    placeholder: text,
    options: z.array(z.union([z.object({label: z.string(), value: z.string()}), z.string()])),
    variant: oneOf('dropdown', 'radio'),
  }),
  ToggleGroup: z.object({options, value: text, multiple: flag(), action: onUse}),
  Menu: z.object({label: z.string(), options, value: text, action: onUse}),
  Pagination: z.object({page: z._default(z.number(), 1), totalPages: z.number(), action: onUse}),
  TabBar: z.object({options, value: text, child: z.optional(child()), action: onUse}),
  Accordion: z.object({
    items: z.array(z.object({title: z.string(), content: z.string()})),
    multiple: flag(),
  }),
  Collapsible: z.object({title: z.string(), open: flag(), child: child()}),
  Dialog: z.object({
    title: z.string(),
    description: text,
    open: z.boolean(),
    variant: oneOf('center', 'bottom'),
    child: z.optional(child()),
  }),
  Popover: z.object({text: z.string(), content: z.string(), variant: oneOf('click', 'hover')}),
  GridLayout: z.object({columns: z._default(z.number(), 2), children: children()}),
  Box: z.object({maxWidth: number, centered: flag(), danger: flag(), child: child()}),
  Watch: z.object({
    child: child(),
    onInput: onUse,
    onSubmit: onUse,
    onFocus: onUse,
    onBlur: onUse,
    watchers: z.optional(z.array(z.object({value: anything, action: action()}))),
  }),
};

export type ExtendedName = keyof typeof extendedProps;

/** What the model is told, and the reference shows. */
export const descriptions: Record<ExtendedName, string> = {
  Chart:
    'data is {labels, values}, {labels, series: [{name, values}]}, [{label, value, drillDown}] or [{x, y}]. The action gets label, value, series and index.',
  Table:
    'rows is a list of objects, which the user can sort. A row action gets row and index, and its relative paths start at the row.',
  Timeline:
    'events is [{date, title, description}]. The grouped layout groups by year, or by the key in groupBy.',
  KnowledgeGraph:
    'nodes is [{id, label, group}] and edges is [{source, target, label}]. The action gets node.',
  Map: 'markers is [{lat, lng, label, description}] and center is {lat, lng}. The action gets marker and index.',
  Code: 'Highlighted source code, with a button that copies it.',
  Document: 'A long text. HTML is cut down to the elements that markdown has.',
  Media: 'An image, a video or a sound, with a caption.',
  FileUpload:
    'accept lists types or endings, and maxSize is in bytes. value becomes [{name, size, type, result}]; the action gets it as files.',
  Artifact: 'A page of HTML in a sandbox with no network, if the host allows that.',
  Custom: 'Shows props with the renderer that the host has under rendererKey.',
  Badge: 'A short status.',
  Chip: 'A tag. With selected it toggles, and with an action it is a button.',
  Alert: 'A message that stands out.',
  Avatar: 'A picture of a person, or their initials.',
  IconButton: 'A button that shows only an icon. label names it for screen readers.',
  ProgressBar: 'How far a task has got. With no value, only that it runs.',
  Loading: 'A spinner.',
  Switch: 'A setting that is on or off.',
  Select: 'One choice from a list, stored as a string.',
  ToggleGroup:
    'Buttons of which one is pressed. With multiple, value lists several, separated by commas.',
  Menu: 'A button with a menu. The chosen option goes into value, and then the action runs.',
  Pagination: 'Page numbers, counted from 1.',
  TabBar: "Tabs whose choice is data. Give the child's parts a visible condition on value.",
  Accordion: 'Sections of text that fold. One is open at a time, unless multiple is set.',
  Collapsible: 'A title that folds its child away.',
  Dialog: 'A dialog that shows while open is true. Bind open: closing writes false.',
  Popover: 'Shows content beside text, on a click or as a tooltip.',
  GridLayout: 'Up to six equal columns, and fewer where they would be too narrow.',
  Box: 'Limits its child to maxWidth pixels. With danger, primary buttons in it have the error colour.',
  Watch:
    "Shows its child. Runs onInput, onSubmit (Enter), onFocus and onBlur for the fields in it, and a watcher's action when the user changes its value.",
};
