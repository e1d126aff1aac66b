import type { Text } from '../holes.js'

/** A job, or a part of one, before it is printed. */
export type Data = Text | boolean | readonly Data[] | Fields

export interface Fields {
  readonly [key: string]: Data | undefined
}

export const isList = (data: Data | undefined): data is readonly Data[] => Array.isArray(data)

/** The fields that have something to say. */
export const present = (fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => (isList(value) ? value.length : value !== undefined)))

/** One item may stand without its list. */
export const oneOrAll = (items: readonly Data[]): Data | undefined => (items.length > 1 ? items : items[0])

/** A copy with each key and text changed. */
export function mapData(data: Data, change: (text: Text) => Text): Data {
  if (typeof data === 'boolean') return data
  if (typeof data === 'string') return change(data)
  return isList(data) ? data.map(item => mapData(item, change)) : mapFields(data, change)
}

export const mapFields = (fields: Fields, change: (text: Text) => Text): Fields =>
  Object.fromEntries(
    Object.entries(fields).flatMap(([key, value]) =>
      value === undefined ? [] : [[change(key), mapData(value, change)]],
    ),
  )

export function textsIn(data: Data): Text[] {
  const texts: Text[] = []
  mapData(data, text => (texts.push(text), text))
  return texts
}

export const isFields = (data: Data | undefined): data is Fields => typeof data === 'object' && !isList(data)

/** `name`, `name: [children]` or `name: {attributes}`, whichever is shortest. Children stand under `childKey`. */
export function named(name: string, fields: Fields, childKey?: string): Data {
  const body = present(fields)
  const keys = Object.keys(body)
  if (!keys.length) return name
  return { [name]: keys.length === 1 && keys[0] === childKey ? body[childKey ?? ''] : body }
}

/** An element's body, for a place that implies its name. Any other element is left whole, to be refused there. */
export const bodyOf = (item: Data, name: string): Data =>
  item === name ? {} : ((isFields(item) ? item[name] : undefined) ?? item)
