// Writes requests under a schema of its own with Confluent's client, then prints Surd's models and
// alerts as JSON lines until an alert has resolved.
// Arguments: broker, registry URL, prefix of the topics, and "header" or "prefix" for the schema id.
import registry from '@confluentinc/schemaregistry';
import kafkajs from 'kafkajs';

const [broker, url, prefix, idPlace] = process.argv.slice(2);
const input = `${prefix}.measurements`;
const client = new registry.SchemaRegistryClient({ baseURLs: [url] });
const kafka = new kafkajs.Kafka({ brokers: [broker], logLevel: kafkajs.logLevel.ERROR });

const START = Date.parse('2026-01-05T10:00:00Z');
const MINUTES = 24;
const PER_MINUTE = 200;
const SLOW_MINUTES = [14, 15, 16];

let state = 1;

/** @returns {number} seeded, uniform in (0, 1), by Park and Miller's generator */
function uniform() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}

async function registerSchemas() {
  const timing = { type: 'record', name: 'shop.Timing', fields: [{ name: 'millis', type: 'double' }] };
  const request = {
    type: 'record',
    name: 'shop.Request',
    fields: [
      { name: 'service', type: { type: 'enum', name: 'Service', symbols: ['cart', 'checkout'] } },
      { name: 'timing', type: ['null', 'shop.Timing'] },
      { name: 'at', type: { type: 'long', logicalType: 'timestamp-micros' } },
    ],
  };
  const subject = `${prefix}.timing`;
  await client.register(subject, { schemaType: 'AVRO', schema: JSON.stringify(timing) });
  await client.register(`${input}-value`, {
    schemaType: 'AVRO',
    schema: JSON.stringify(request),
    references: [{ name: 'shop.Timing', subject, version: 1 }],
  });
}

async function writeRequests() {
  const serializer = new registry.AvroSerializer(client, registry.SerdeType.VALUE, {
    useLatestVersion: true,
    schemaIdSerializer:
      idPlace === 'header' ? registry.HeaderSchemaIdSerializer : registry.PrefixSchemaIdSerializer,
  });
  const messages = [];
  for (let i = 0; i < MINUTES * PER_MINUTE; i++) {
    const normal = Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
    const median = SLOW_MINUTES.includes(Math.floor(i / PER_MINUTE)) ? 1000 : 100;
    const request = {
      service: 'checkout',
      timing: { millis: median * Math.exp(0.4 * normal) },
      at: 1000 * (START + (i * 60_000) / PER_MINUTE),
    };
    const headers = {};
    messages.push({ key: 'shop', value: await serializer.serialize(input, request, headers), headers });
  }
  const producer = kafka.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner });
  await producer.connect();
  await producer.send({ topic: input, messages });
  await producer.disconnect();
}

async function printOutputs() {
  const deserializer = new registry.AvroDeserializer(client, registry.SerdeType.VALUE, {});
  const consumer = kafka.consumer({ groupId: `${prefix}.javascript`, maxWaitTimeInMs: 200 });
  await consumer.connect();
  await consumer.subscribe({ topics: [`${prefix}.models`, `${prefix}.alerts`], fromBeginning: true });
  let models = 0;
  let resolved = false;
  await new Promise((resolve, reject) => {
    consumer.on(consumer.events.CRASH, (event) => reject(event.payload.error));
    consumer.run({
      eachMessage: async ({ topic, message }) => {
        const record = await deserializer.deserialize(topic, message.value, message.headers).catch(reject);
        const headers = Object.keys(message.headers ?? {});
        console.log(JSON.stringify({ topic, key: String(message.key), headers, record }));
        models += topic.endsWith('.models') ? 1 : 0;
        resolved ||= record.state === 'RESOLVED';
        if (resolved && models >= MINUTES - 1) {
          resolve(undefined);
        }
      },
    });
  });
  await consumer.disconnect();
}

await registerSchemas();
await writeRequests();
await printOutputs();
