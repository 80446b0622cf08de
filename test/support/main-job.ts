// An application with a mapper, a service, properties and a starter of its own, and what it prints.
import { USER_COMPILER_OPTIONS } from './compiler-options.js';

const compilerOptions = {
  ...USER_COMPILER_OPTIONS,
  skipLibCheck: false,
  lib: undefined,
  rootDir: 'src',
  outDir: 'dist',
};

export const APPLICATION = {
  'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
  'resources/application.yml': 'shop: { timeout: 10s, regions: "eu, us", port: 8080 }\ngreeter.name: reader',
  'resources/schema.sql': 'create table users (id integer primary key, name text not null);',
  'resources/mapper/UserMapper.xml': `<mapper namespace="com.example.UserMapper">
    <select id="search" resultType="com.example.User">select * from users <where><if test="name != null">name = #{name}</if></where></select>
  </mapper>`,
  'src/main.ts': `
    import { SpringApplication } from '@vernal/core';
    import { SpringBootApplication } from '@vernal/autoconfigure';
    import { ShopProperties } from './shop-properties.js';
    import { User, UserMapper } from './users/user-mapper.js';
    import { UserService } from './users/user-service.js';

    @SpringBootApplication()
    class ShopApplication {}

    const app = new SpringApplication(ShopApplication);
    const context = await app.run();
    const user = Object.assign(new User(), { name: 'first' });
    await context.getBean(UserService).register(user);
    const found: User | null = await context.getBean(UserMapper).findById(user.id ?? 0);
    const all: User[] = await context.getBean(UserMapper).search({ name: 'first' });
    console.log(found, all.length, JSON.stringify(context.getBean(ShopProperties)), context.getBean('greeter'));
    await context.close();`,
  'src/users/user-mapper.ts': `
    import { Mapper, Select, Insert, Options, one, many, affected } from '@vernal/starter-mybatis';
    export class User { id?: number; name = ''; }
    export interface UserFilter { name?: string }

    @Mapper('com.example.UserMapper')
    export class UserMapper {
      @Select('select * from users where id = #{id}')
      findById(id: number) { return one(User); }

      search(filter: UserFilter) { return many(User); }

      @Insert('insert into users (name) values (#{name})')
      @Options({ useGeneratedKeys: true, keyProperty: 'id' })
      insert(user: User) { return affected(); }
    }`,
  'src/users/user-service.ts': `
    import { Service } from '@vernal/core';
    import { Transactional } from '@vernal/starter-jdbc';
    import { ShopProperties } from '../shop-properties.js';
    import { User, UserMapper } from './user-mapper.js';

    @Service()
    export class UserService {
      constructor(private readonly users: UserMapper, private readonly shop: ShopProperties) {}

      @Transactional()
      async register(user: User): Promise<void> { await this.users.insert(user); }
    }`,
  'src/shop-properties.ts': `
    import { ConfigurationProperties, Duration, Integer, listOf, Property } from '@vernal/core';
    @ConfigurationProperties('shop')
    export class ShopProperties {
      pageSize = 20;
      @Property({ type: Duration }) timeout = 5_000;
      @Property({ type: listOf(String) }) regions: string[] = [];
      @Property({ type: Integer, format: 'port' }) port?: number;
    }`,
};

export const STARTER = {
  'package.json': '{"name":"greeter-starter","type":"module"}',
  'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
  'META-INF/spring.factories': 'EnableAutoConfiguration=./dist/greeter.js#GreeterAutoConfiguration',
  'src/greeter.ts': `
    import { Bean, ConfigurationProperties, EnableConfigurationProperties } from '@vernal/core';
    import { AutoConfiguration, ConditionalOnClass, ConditionalOnMissingBean } from '@vernal/autoconfigure';
    export class Greeter { constructor(readonly name: string) {} }
    @ConfigurationProperties('greeter') export class GreeterProperties { name = 'world'; }

    @AutoConfiguration()
    @ConditionalOnClass('@vernal/starter-jdbc')
    @EnableConfigurationProperties(GreeterProperties)
    export class GreeterAutoConfiguration {
      @Bean()
      @ConditionalOnMissingBean()
      greeter(properties: GreeterProperties): Greeter { return new Greeter(properties.name); }
    }`,
};

export const OUTPUT = `User { id: 1, name: 'first' } 1 {"pageSize":20,"timeout":10000,"regions":["eu","us"],"port":8080} Greeter { name: 'reader' }`;
